import { findOcclusions, stumpAlone, type FlatVessels, type Occlusion } from '../analysis/stroke';
import { leadOf, type Case, type Report } from '../case';
import { labelTree, usualPlacesOf, type Catalogue, type UsualPlace } from '../catalogue';
import { obstacleTo3d, occlusionsOf } from '../findings';
import type { Pixel } from '../geometry';
import { factorToFit, floatImage, shrink, type FloatImage } from '../image';
import { DEFAULT_RECONSTRUCTION } from '../methods';
import { circulationOf, shapeModel, type Pipeline, type RunAnalysis } from '../pipeline';
import { smallBone, type Bone } from '../register';
import { boneImage, obstacleToPerfusion, tissueOf } from '../run';
import { VESSEL_TYPE, type InjectedArtery, type VesselModel } from '../vessel';

export type SmallImage = FloatImage & { factor: number };

/** What is kept of a run's frames. All of a study's fit in a few tens of megabytes. */
export interface Glance {
  peak: SmallImage;
  /** Null for a run that is stored subtracted. */
  bone: Bone | null;
  /** Null unless it reaches the capillary phase. */
  blush: SmallImage | null;
}

/** One injection, as the rest of the study needs it. It is plain data. */
export interface Injected {
  /** Named. */
  model: VesselModel;
  /** Absent while the model is only a rough one. */
  report?: Report;
  isUnscaled: boolean;
  injection: InjectedArtery;
  occlusions: Occlusion[];
  circulationS: number | null;
  /** Where the ACA, the MCA and the PCA of its side usually lie, by type. */
  territories: Partial<Record<number, UsualPlace[]>>;
  /** By plane. A saved case gives no glances. */
  planes: (FlatVessels & Partial<Glance>)[];
}

const PEAK_SIDE_PX = 256;
const PROXIMAL = ['ICA', 'M1', 'BA'];

export function glanceAt({ run, subtracted, peak }: RunAnalysis): Glance {
  const factor = factorToFit(peak, PEAK_SIDE_PX);
  const tissue = obstacleToPerfusion(subtracted) ? null : tissueOf(subtracted);
  return {
    peak: { ...shrink(peak, factor), factor },
    bone:
      subtracted.maskFrames.length && run.frames.length
        ? smallBone(boneImage(run, subtracted))
        : null,
    blush: tissue && { ...floatImage(tissue, tissue.blushPeak), factor: tissue.factor },
  };
}

function named(
  work: Case,
  model: VesselModel,
  catalogue: Catalogue,
  options: { unscaled: boolean; hinted?: InjectedArtery['artery'] },
): ReturnType<typeof labelTree> & Pick<Injected, 'territories'> {
  const artery = leadOf(work).injection?.artery ?? undefined;
  const labelled = labelTree(model.tree, catalogue, {
    ...options,
    artery: artery === 'external' ? undefined : artery,
  });
  const { aca, mca, pca } = VESSEL_TYPE;
  const { fit, injection } = labelled;
  const places = (type: number, isAcross = false): UsualPlace[] =>
    fit ? usualPlacesOf(fit, catalogue, type, isAcross) : [];
  const territories =
    injection.artery === 'vertebral'
      ? { [pca]: [...places(pca), ...places(pca, true)] }
      : { [aca]: places(aca), [mca]: places(mca) };
  return { ...labelled, territories };
}

/** From a case's result alone; null without a tree that may be shown. */
export function injectedIn(work: Case, catalogue: Catalogue): Injected | null {
  const { result, annotation } = work;
  if (!result?.model || obstacleTo3d(work)) return null;
  const { model, malformation } = shapeModel(result.model, work);
  const report = { ...result.report, malformation };
  const isUnscaled = report.calibration.unscaled === true;
  return {
    model,
    report,
    isUnscaled,
    injection: leadOf(work).injection ?? report.injection ?? { artery: null, side: null },
    occlusions: occlusionsOf(work, model, report.occlusions ?? []),
    circulationS: report.circulationS ?? null,
    territories: named(work, model, catalogue, {
      unscaled: isUnscaled,
      hinted: report.injection?.artery,
    }).territories,
    planes: model.planes.map(({ runId, view }) => ({
      view,
      points: annotation.views.flatMap((own) =>
        own.runId === runId ? own.lines.flatMap(({ points }) => points) : [],
      ),
    })),
  };
}

/** With its runs' glances. Without a result it has a rough tree, which takes seconds; null for an unusable one. */
export async function lookAt(pipeline: Pipeline, work: Case): Promise<Injected | null> {
  const catalogue = await pipeline.namingCatalogue();
  const analyses = leadOf(work).views.map((view) => pipeline.analyse(view));
  const glances = analyses.map(glanceAt);
  const inFull = async (): Promise<Injected | null> => {
    const found = injectedIn(
      (await pipeline.findVessels(work, DEFAULT_RECONSTRUCTION)).case,
      catalogue,
    );
    return found && { ...found, report: undefined };
  };
  const own = injectedIn(work, catalogue);
  // A stump's tree is too small to be named, so the search in it finds nothing.
  const stump = own?.report?.occlusions?.length ? null : await stumpIn(pipeline, work, glances);
  const injected = own ?? stump ?? (await roughly(pipeline, work, catalogue)) ?? (await inFull());
  if (!injected) return null;
  if (own && stump) own.occlusions = occlusionsOf(work, own.model, stump.occlusions);
  const planes = injected.planes.map((plane, at) => ({ ...plane, ...glances[at] }));
  return { ...injected, planes, circulationS: circulationOf(analyses) };
}

/** Of a carotid or a basilar that is closed before it branches, which gives no tree. */
export async function stumpIn(
  pipeline: Pipeline,
  work: Case,
  glances = leadOf(work).views.map((view) => glanceAt(pipeline.analyse(view))),
): Promise<Injected | null> {
  const planes = await pipeline.statedPlanes(work);
  const seen = planes.map(({ view }, at) => ({ view, points: [], ...glances[at] }));
  const tree = stumpAlone(seen);
  if (!tree) return null;
  const { injection: stated, views, assumedLateralFaces } = leadOf(work);
  const { injectedArtery = null, injectedSide = null } = pipeline.analyse(views[0]).run.description;
  const injection = stated ?? { artery: injectedArtery, side: injectedSide };
  const name = injection.artery === 'carotid' ? 'ICA' : null;
  const [, { position, confidence }] = tree.nodes;
  return {
    model: { tree, regions: [], planes },
    isUnscaled: assumedLateralFaces !== undefined,
    injection,
    occlusions: [{ position, name, side: name ? injection.side : null, confidence }],
    circulationS: null,
    territories: {},
    planes: seen,
  };
}

/** Null also where it is too rough to be named. */
async function roughly(
  pipeline: Pipeline,
  work: Case,
  catalogue: Catalogue,
): Promise<Injected | null> {
  // Without geometry, rough trees align wrongly and give wrong shares.
  const rough = leadOf(work).assumedLateralFaces ? null : await pipeline.findRoughly(work);
  if (!rough) return null;
  const { injectedArtery } = pipeline.analyse(leadOf(work).views[0]).run.description;
  const labelled = named(work, rough.model, catalogue, { unscaled: false });
  // Veins can make a rough carotid pass for another artery, whose branches would then all seem open.
  if (!labelled.fit || (injectedArtery && injectedArtery !== labelled.injection.artery))
    return null;
  const model = { ...rough.model, tree: labelled.tree };
  const injection = leadOf(work).injection ?? labelled.injection;
  // A rough tree's own gaps look like a closed branch.
  const found = findOcclusions({ ...labelled, injection }, catalogue, rough.planes).filter(
    ({ name }) => PROXIMAL.includes(name ?? ''),
  );
  return {
    model,
    isUnscaled: false,
    injection,
    occlusions: occlusionsOf(
      work,
      model,
      found.map((one) => ({ ...one, collateralDelayS: undefined })),
    ),
    circulationS: null,
    territories: labelled.territories,
    planes: rough.planes,
  };
}

/** By plane: the territory that the user has redrawn. */
export const territoryIn = (
  { annotation }: Pick<Case, 'annotation'>,
  { model }: Injected,
): (Pixel[] | undefined)[] =>
  model.planes.map(({ runId }) => {
    const mark = annotation.views.find((view) => view.runId === runId)?.territory;
    const onCircle = (_: unknown, hour: number): Pixel => ({
      x: (mark?.centre.x ?? 0) + (mark?.radiusPx ?? 0) * Math.cos((hour * Math.PI) / 12),
      y: (mark?.centre.y ?? 0) + (mark?.radiusPx ?? 0) * Math.sin((hour * Math.PI) / 12),
    });
    return mark && (mark.outline ?? Array.from({ length: 24 }, onCircle));
  });

export const isSameArtery = ({ injection: a }: Injected, { injection: b }: Injected): boolean =>
  a.artery !== null && a.artery === b.artery && (a.side === b.side || a.artery === 'vertebral');

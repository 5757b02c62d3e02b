import type { Case, Report } from '../case';
import { correctModel, mendNames, type Corrected } from '../correct';
import type { FloatImage } from '../image';
import { withMalformation, type MarkedMalformation } from '../analysis/malformation';
import { volumeOf, type Volume } from '../projector';
import { findMerges, segmentsOf, summariseTree, type VesselModel } from '../vessel';
import { explainedShare, lumenShadow, unexplainedContrast } from './explained';
import { withRegionWarning } from './warnings';

export interface Shape extends Corrected {
  malformation: MarkedMalformation | null;
}

/** The vessels as the user has left them. This needs no images, and takes a moment. */
export function shapeModel(base: VesselModel, { annotation }: Pick<Case, 'annotation'>): Shape {
  const corrected = correctModel(base, annotation);
  const shape = { ...corrected, ...withMalformation(corrected.model, annotation) };
  // What turns out to drain a nidus is no artery.
  if (shape.malformation) mendNames(shape.model.tree.nodes);
  return shape;
}

/** With a model that has lost some of the shape's nodes, and gained none. */
export function withModel(shape: Shape, model: VesselModel): Shape {
  const { malformation } = shape;
  if (!malformation || 'refused' in malformation) return { ...shape, model };
  const places = new Map(model.tree.nodes.map(({ position }, at) => [position, at]));
  const vessels = malformation.vessels.map((vessel) => ({
    ...vessel,
    nodes: vessel.nodes.flatMap((at) => places.get(shape.model.tree.nodes[at].position) ?? []),
  }));
  return { ...shape, model, malformation: { ...malformation, vessels } };
}

export interface Review {
  volume: Volume;
  /** By plane: the contrast that no vessel covers, with 255 for a plain vessel's. */
  unexplained: Uint8Array[];
  explained: number[];
  figures: Pick<Report, 'tree' | 'segments' | 'merges' | 'malformation'> &
    Pick<VesselModel, 'regions'>;
}

/** Lays a model over the contrast of each of its planes. */
export function reviewModel(
  { model, malformation }: Shape,
  contrasts: readonly FloatImage[],
): Review {
  const volume = volumeOf(model);
  const shadows = model.planes.map(({ view }) => lumenShadow(volume, view));
  const summary = summariseTree(model.tree);
  return {
    volume,
    unexplained: shadows.map((shadow, plane) => unexplainedContrast(shadow, contrasts[plane])),
    explained: shadows.map((shadow, plane) => explainedShare(shadow, contrasts[plane])),
    figures: {
      tree: summary,
      segments: segmentsOf(model.tree),
      ...(summary.isTimed && { merges: findMerges(model.tree) }),
      regions: model.regions,
      malformation,
    },
  };
}

/** A roll has no subtracted contrast to lay a model over, so its shares stay as they were found. */
export function reviewUnsubtracted(
  { model }: Shape,
  views: readonly { explained: number }[],
): Review {
  return {
    volume: volumeOf(model),
    unexplained: [],
    explained: views.map(({ explained }) => explained),
    figures: {
      tree: summariseTree(model.tree),
      segments: segmentsOf(model.tree),
      regions: model.regions,
    },
  };
}

/** A report with the figures of the model as it is now. */
export function withReview(report: Report, { explained, figures }: Review): Report {
  const views = report.views.map((view, plane) => ({
    ...view,
    explained: explained[plane] ?? view.explained,
  }));
  return withRegionWarning({ ...report, ...figures, views }, figures.regions);
}

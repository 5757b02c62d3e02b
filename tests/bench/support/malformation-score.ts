import { distance, type Vec3 } from '@vessel3d/core/geometry';
import {
  analyseMalformation,
  type AnalysedMalformation,
  type MalformationVessel,
} from '@vessel3d/core/analysis/malformation';
import { nidusOutlines, type TrueMalformation } from '@vessel3d/core/phantom';
import { ANNOTATION_VERSION, annotationSchema } from '@vessel3d/core/trace';
import {
  isVein,
  outwardShare,
  wayToRoot,
  type Ellipsoid,
  type VesselModel,
  type VesselTree,
} from '@vessel3d/core/vessel';

/** An outline wanders by this share of the radius, as a standard deviation. */
const HAND_ERROR = 0.06;
/** A vessel is judged by its nodes outside the nidus and within this of its border. */
const JUDGED_MM = 20;
/** Most of them must be this near to the true vessel's middle, or within its wall. */
const ON_VESSEL_MM = 2;

/** A listed vessel is right if it follows a true one that has its role. */
export interface Verdict {
  vessel: MalformationVessel;
  isRight: boolean;
}

export function analyseByHand(
  model: VesselModel,
  nidus: Ellipsoid,
  seed: number,
): AnalysedMalformation {
  const views = model.planes.map(({ view }) => view);
  const outlines = nidusOutlines(nidus, views, { error: HAND_ERROR, seed });
  const marked = model.planes.map(({ runId, view: { rows, columns } }, at) => ({
    runId,
    rows,
    columns,
    lines: [],
    nidus: outlines[at],
  }));
  const annotation = annotationSchema.parse({ version: ANNOTATION_VERSION, views: marked });
  const analysed = analyseMalformation(model, annotation);
  if (!analysed) throw new Error('two marks gave no malformation');
  return analysed;
}

function follows(
  points: readonly Vec3[],
  truth: VesselTree,
  own: readonly number[],
  nidus: Ellipsoid,
): boolean {
  const reachMm = JUDGED_MM + Math.max(...nidus.halfLengthsMm);
  const judged = points.filter(
    (point) => outwardShare(nidus, point) > 1 && distance(point, nidus.centre) < reachMm,
  );
  const on = judged.filter((point) =>
    own.some((at) => {
      const { position, radiusMm } = truth.nodes[at];
      return distance(position, point) < Math.max(ON_VESSEL_MM, radiusMm);
    }),
  );
  return on.length > judged.length / 2;
}

const pointsOf = ({ tree }: VesselModel, { nodes }: MalformationVessel): Vec3[] =>
  nodes.map((at) => tree.nodes[at].position);

/** Each of the phantom's four vessels makes one listed vessel right at most. */
export function judgePhantom(
  { model, malformation }: AnalysedMalformation,
  truth: VesselTree,
  { nidus, feeders, inPassage, vein }: TrueMalformation,
): Verdict[] {
  const open = { feeder: [...feeders], inPassage: [inPassage], drainingVein: [vein] };
  return malformation.vessels.map((vessel) => {
    const points = pointsOf(model, vessel);
    // A vessel in passage must be the right one on both sides of the nidus.
    const awayMm = points.map((point) => distance(point, nidus.centre));
    const nearest = awayMm.indexOf(Math.min(...awayMm));
    const parts =
      vessel.role === 'inPassage' ? [points.slice(0, nearest), points.slice(nearest)] : [points];
    const at = open[vessel.role].findIndex((own) =>
      parts.every((part) => follows(part, truth, own, nidus)),
    );
    if (at >= 0) open[vessel.role].splice(at, 1);
    return { vessel, isRight: at >= 0 };
  });
}

/** The reference simulator has one feeder, which goes on. It names no vessel in passage. */
export function judgeCarotid(
  { model, malformation }: AnalysedMalformation,
  truth: VesselTree,
  nidus: Ellipsoid,
  feederNode: number,
): Verdict[] {
  const own = {
    feeder: wayToRoot(truth, feederNode),
    drainingVein: [...truth.nodes.keys()].filter((at) => isVein(truth.nodes[at])),
  };
  return malformation.vessels.flatMap((vessel) =>
    vessel.role === 'inPassage'
      ? []
      : { vessel, isRight: follows(pointsOf(model, vessel), truth, own[vessel.role], nidus) },
  );
}

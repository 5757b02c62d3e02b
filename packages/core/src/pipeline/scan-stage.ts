import { InputError } from '../basics';
import type { TimedPlane } from '../calibrate';
import type { Case, Report } from '../case';
import {
  addScaled,
  dot,
  inverseOf,
  motionWith,
  NO_MOTION,
  scale,
  type Motion,
  type Vec3,
  type View,
} from '../geometry';
import { round } from '../math';
import { withScanVessels } from '../methods/scan';
import { marksAlong, marksOf, movedMarks, registerToRuns, type Sights } from '../register';
import type { ScanVessels } from '../scan';
import { isVein, pruned, stretchesOf, type VesselModel, type VesselTree } from '../vessel';

type Vessels = Omit<VesselModel, 'planes'>;

export interface Scanned {
  vessels: Vessels;
  /** As the scan's vessels have corrected them. */
  views: View[];
  summary: NonNullable<Report['scan']>;
}

/** The scan fits once these planes' images are mirrored from left to right. */
export class MirroredPlanes extends InputError {
  constructor(
    message: string,
    readonly planes: readonly number[],
  ) {
    super(message);
  }
}

const percent = (share: number): string => `${Math.round(100 * share)} %`;

/** Registers the case's scan, and takes its vessels as evidence. It throws unless they fit. */
export function applyScan(
  found: Vessels,
  planes: readonly TimedPlane[],
  scan: ScanVessels,
  { byHand }: NonNullable<Case['scan']>,
  isUnscaled: boolean,
): Scanned {
  const known = marksAlong(scan.strands);
  const sights = { planes, marks: marksOf(found.tree), isUnscaled };
  const registration = registerToRuns(known, sights, byHand);
  const { toRuns, views, overlap, residualMm, isFit } = registration;
  const used = isFit && withScanVessels(found, planes, scan, registration);
  if (used) {
    const { figures: check, ...vessels } = used;
    const toScan = inverseOf(toRuns).map((row) => row.map((value) => round(value, 6)));
    const summary = { toScan, residualMm: round(residualMm, 2), overlap: round(overlap, 2), check };
    return { vessels, views, summary };
  }
  const mirrored = (byHand ? [] : planes.length > 1 ? [[1], [0], [0, 1]] : [[0]]).find(
    (flipped) => registerToRuns(known, mirrorImage(sights, flipped)).isFit,
  );
  if (mirrored) {
    const names = mirrored.map((at) => planes[at].name).join(' and ');
    throw new MirroredPlanes(
      `${scan.name}: fits only if ${names} is mirrored; check the orientation of that, and of the scan`,
      mirrored,
    );
  }
  const advice = byHand
    ? 'bring the pose nearer, or let it be searched for'
    : "check that it is this patient's and holds these arteries, or set its pose by hand";
  throw new InputError(
    `${scan.name}: does not fit these runs (it accounts for ${percent(overlap)} of their main vessels); ${advice}`,
  );
}

/** A further pair's tree errs in other places, so it serves as a scan of the artery. One that does not fit changes nothing. */
export function withOtherTree(
  found: Vessels,
  planes: readonly TimedPlane[],
  other: VesselTree,
): Vessels {
  const strands = stretchesOf(pruned(other, (node) => !isVein(node)));
  const sights = { planes, marks: marksOf(found.tree), isUnscaled: false };
  const { toRuns, isFit } = registerToRuns(marksAlong(strands), sights);
  const views = planes.map(({ view }) => view);
  // It has no field, since what it lacks may well be there.
  const scan = { name: '', size: [0, 0, 0] as const, toPatient: NO_MOTION, strands };
  const used = isFit && withScanVessels(found, planes, scan, { toRuns, views });
  return used ? { tree: used.tree, regions: used.regions } : found;
}

/** Near enough to tell whether the scan would fit. */
function mirrorImage({ planes, marks, isUnscaled }: Sights, flipped: readonly number[]): Sights {
  return {
    isUnscaled,
    planes: planes.map((plane, at) =>
      flipped.includes(at)
        ? { ...plane, view: { ...plane.view, right: scale(plane.view.right, -1) } }
        : plane,
    ),
    marks: flipped.reduce<readonly Sights['marks'][number][]>(
      (sofar, at) => movedMarks(reflection(planes[at].view.right), sofar),
      marks,
    ),
  };
}

function reflection(normal: Vec3): Motion {
  const axes: Vec3[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  return motionWith(
    axes.map((axis) => addScaled(axis, normal, -2 * dot(axis, normal))),
    [0, 0, 0],
  );
}

import { distinctDirections } from '../../../geometry';
import { clamp } from '../../../image';
import { BandMatrix, sumOf } from '../../../math';
import type { Ellipsoid } from '../../../vessel';
import type { Cylinder } from '../fit/stations';
import { chordsOf, crossCylinder, ellipsoidOf, SAC } from './ellipsoid';
import type { SacView } from './patch';
import { OWN, PatchFit, type ViewFit } from './patch-fit';
import { unseenSlant } from './unseen';

export interface EllipsoidFit {
  parameters: number[];
  ellipsoid: Ellipsoid;
  views: ViewFit[];
  /** The share of the ellipsoid that is not the parent's lumen. */
  outsideShare: number;
}

const STEPS = 12;
/** For derivatives by differences, which must span a good part of a pixel at the sharp rim. */
const NUDGE = 0.01;
/** Of the shape's logarithms: a sac's longest axis is seldom over 1.6 times its shortest. */
const SHAPE_SD = 0.15;
/** What two views do not show is held this firmly, or the model's small faults would decide it. */
const HELD_SLANT = 0.001;
/** The most that one step may move the centre, in radii, and any logarithm. */
const STRIDE = 0.2;
const SETTLED = 0.003;

/**
 * The uniform ellipsoid that best explains all views, beside its parent, other vessels and a
 * background. A bulge encloses its `parent`, whose lumen then counts only once.
 */
export function fitEllipsoid(
  views: readonly SacView[],
  parent: Cylinder | null,
  start: readonly number[],
): EllipsoidFit {
  const patches = views.map((view) => new PatchFit(view));
  const shared = views.map((view) => (parent ? crossCylinder(view, parent) : undefined));
  const rays = distinctDirections(views.map(({ direction }) => direction));
  const radiusMm = Math.exp(start[SAC.logRadius]);
  const units = start.map((_, at) => (at < SAC.logRadius ? radiusMm : 1));
  let parameters = [...start];
  for (let step = 1; ; step++) {
    const ellipsoid = ellipsoidOf(parameters);
    const nudged = parameters.map((value, at) =>
      ellipsoidOf(parameters.with(at, value + NUDGE * units[at])),
    );
    const matrix = new BandMatrix(SAC.count + OWN.count * views.length);
    const right = new Float64Array(matrix.size);
    parameters.forEach((value, at) => {
      const precision = at < SAC.shape ? 1 : SHAPE_SD ** -2;
      matrix.add(at, at, precision);
      if (at >= SAC.shape) right[at] -= precision * value;
    });
    if (rays.length === 2) {
      const slant = unseenSlant(ellipsoid, rays);
      const slopes = nudged.map((other) => (unseenSlant(other, rays) - slant) / NUDGE / HELD_SLANT);
      for (let i = 0; i < SAC.count; i++) {
        right[i] -= (slopes[i] * slant) / HELD_SLANT;
        for (let j = i; j < SAC.count; j++) matrix.add(i, j, slopes[i] * slopes[j]);
      }
    }
    patches.forEach((patch, view) => {
      const [chords, ...others] = [ellipsoid, ...nudged].map((each) =>
        chordsOf(patch.rays, each, shared[view]),
      );
      const changes = others.map((other) => other.map((mm, at) => (mm - chords[at]) / NUDGE));
      patch.settle(chords);
      patch.testify(changes, matrix, right, SAC.count + OWN.count * view);
    });
    const change = matrix.factor().solve(right).subarray(0, SAC.count);
    const isSettled = change.every((each) => Math.abs(each) < SETTLED);
    if (step === STEPS || (isSettled && patches.every((patch) => patch.isInPlace))) break;
    parameters = parameters.map(
      (value, at) => value + units[at] * clamp(change[at], -STRIDE, STRIDE),
    );
  }
  const ellipsoid = ellipsoidOf(parameters);
  const [outsideMm, wholeMm] = [shared[0], undefined].map((crossings) =>
    sumOf(chordsOf(views[0], ellipsoid, crossings)),
  );
  return {
    parameters,
    ellipsoid,
    views: patches.map((patch) => patch.outcome(chordsOf(patch.rays, ellipsoid))),
    outsideShare: outsideMm / wholeMm,
  };
}

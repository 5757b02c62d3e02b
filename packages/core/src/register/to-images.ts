import {
  addScaled,
  cross,
  distance,
  dot,
  inTurn,
  mmPerPixelAt,
  movedView,
  normalise,
  scale,
  shiftBy,
  subtract,
  toRadians,
  turnAbout,
  type Motion,
  type Vec3,
  type View,
} from '../geometry';
import { LeastSquares, median } from '../math';
import { flattened, type FlatMarks } from './image-lines';
import { centreOf, movedMarks, type Mark } from './marks';
import { TO_IMAGES } from './tuning';

/** Vessels that are known in space, laid over the images. */
export interface Laid {
  /** From the vessels' own frame to the runs'. */
  toRuns: Motion;
  views: View[];
}

export interface LayOptions {
  isUnscaled: boolean;
  reachesMm: readonly number[];
}

/** The pose's unknowns come first, and then each view's turn, shift and zoom. */
const POSE = 6;
const PER_VIEW = 7;
const FIXED_SD = 1e-7;

interface Match {
  view: number;
  position: Vec3;
  /** The unit direction in space that moves the vessel across its line, and how far the line is. */
  across: Vec3;
  gapMm: number;
}

/** Of the marks that lie beside a line in every view that shows their direction. */
function matchesOf(
  marks: readonly Mark[],
  views: readonly View[],
  lines: readonly FlatMarks[],
  reachMm: number,
): Match[] {
  return marks.flatMap((mark) => {
    const { position } = mark;
    const matches: Match[] = [];
    for (const [at, view] of views.entries()) {
      const flat = flattened(view, mark);
      if (!flat) continue;
      const line = lines[at].beside(flat, reachMm, TO_IMAGES.withinDeg);
      if (!line) return [];
      const { x, y } = line.along;
      const inImage = addScaled(scale(view.right, x), view.down, y);
      const normal = normalise(cross(subtract(position, view.source), inImage));
      const sense = Math.sign(x * dot(normal, view.down) - y * dot(normal, view.right));
      const gapPx = x * (line.y - flat.y) - y * (line.x - flat.x);
      const gapMm = gapPx * mmPerPixelAt(view, position);
      matches.push({ view: at, position, across: scale(normal, sense), gapMm });
    }
    return matches;
  });
}

const medianGapMm = (matches: readonly Match[]): number =>
  median(matches.map(({ gapMm }) => Math.abs(gapMm)));

/** The median gap between the marks and the lines that they lie beside. */
export function residualMm(
  marks: readonly Mark[],
  { toRuns, views }: Laid,
  lines: readonly FlatMarks[],
): number {
  return medianGapMm(
    matchesOf(movedMarks(toRuns, marks), views, lines, TO_IMAGES.reachesMm.fine[0]),
  );
}

/**
 * Gauss-Newton on the pose, and on what is left of each later view's errors: two views cannot reveal
 * them all, and known vessels can. The first view keeps its place, and so the runs' frame.
 */
export function layOnImages(
  marks: readonly Mark[],
  start: Laid,
  lines: readonly FlatMarks[],
  { isUnscaled, reachesMm }: LayOptions,
): Laid {
  let { toRuns, views } = start;
  const size = POSE + PER_VIEW * views.length;
  const thrice = (value: number): number[] => [value, value, value];
  const { turnDeg, shiftMm, zoom } = TO_IMAGES[isUnscaled ? 'assumed' : 'stated'];
  const sds = [
    ...thrice(toRadians(TO_IMAGES.damping.turnDeg)),
    ...thrice(TO_IMAGES.damping.shiftMm),
    ...views.flatMap((_, at) =>
      at
        ? [...thrice(toRadians(turnDeg)), ...thrice(shiftMm), zoom]
        : [...thrice(FIXED_SD), ...thrice(FIXED_SD), isUnscaled ? zoom : FIXED_SD],
    ),
  ];
  const corrections = new Float64Array(size);
  for (const reachMm of reachesMm) {
    const moved = movedMarks(toRuns, marks);
    const centre = centreOf(moved);
    const fit = new LeastSquares(size);
    sds.forEach((sd, at) => fit.observe(at, [1], at < POSE ? 0 : -corrections[at], 1 / sd ** 2));
    const matches = matchesOf(moved, views, lines, reachMm);
    const sdMm = Math.max(TO_IMAGES.leastSdMm, TO_IMAGES.sdPerGap * medianGapMm(matches));
    for (const { view, position, across, gapMm } of matches) {
      const { source, beam } = views[view];
      const factors = new Float64Array(size);
      factors.set([...cross(subtract(position, centre), across), ...across]);
      const offAxisMm = -distance(position, source) * dot(beam, across);
      factors.set(
        [...cross(across, position), ...scale(across, -1), offAxisMm],
        POSE + PER_VIEW * view,
      );
      const weight = 1 / (sdMm * (1 + ((2 * gapMm) / reachMm) ** 2)) ** 2;
      fit.observe(0, factors, gapMm, weight);
    }
    const step = fit.solve();
    step.forEach((value, at) => (corrections[at] += value));
    const motionAt = (at: number, about: Vec3): Motion =>
      inTurn(
        turnAbout(about, [step[at], step[at + 1], step[at + 2]]),
        shiftBy([step[at + 3], step[at + 4], step[at + 5]]),
      );
    toRuns = inTurn(toRuns, motionAt(0, centre));
    views = views.map((view, at) => {
      const first = POSE + PER_VIEW * at;
      const placed = at ? movedView(motionAt(first, [0, 0, 0]), view) : view;
      if (!at && !isUnscaled) return placed;
      return { ...placed, sourceToDetectorMm: view.sourceToDetectorMm * Math.exp(step[first + 6]) };
    });
  }
  return { toRuns, views };
}

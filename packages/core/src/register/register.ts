import {
  inTurn,
  inverseOf,
  movedView,
  scale,
  shiftBy,
  toRadians,
  turnAbout,
  zoomIn,
  type Motion,
  type View,
} from '../geometry';
import { bestOf, spreadItems } from '../math';
import type { Centerline } from '../trace';
import { FlatMarks, lifted } from './image-lines';
import { widestOf, type Mark } from './marks';
import { overlapOf } from './overlap';
import { searchMotions } from './search';
import { Marks, settle, type Settled } from './settle';
import { layOnImages, residualMm, type Laid } from './to-images';
import { OVERLAP, SEARCH, SETTLE, SHAKE, TO_IMAGES } from './tuning';

export interface Sights {
  planes: readonly { view: View; lines: readonly Centerline[] }[];
  /** What the planes give by themselves. One plane gives none. */
  marks: readonly Mark[];
  isUnscaled: boolean;
}

interface Judged extends Laid {
  /** See `overlapOf`. */
  overlap: number;
}

export interface Registration extends Judged {
  /** The median gap between the vessels and the images' lines. */
  residualMm: number;
  /** Otherwise it must not be used, or shown as a fit. */
  isFit: boolean;
}

/** So many of the best in space are tried on the images, with so many of the widest marks. */
const TRIED = { motions: 3, marks: 3000 };

/** The motions that lay vessels on others, the best first, with no start given. */
export function alignVessels(
  marks: readonly Mark[],
  others: readonly Mark[],
  isUnscaled = false,
): Settled[] {
  const some = spreadItems(widestOf(marks, SEARCH.apartMm.target, 2 * SETTLE.marks), SETTLE.marks);
  const index = new Marks(others);
  return searchMotions(marks, others, { isUnscaled })
    .map((start) => settle(some, index, start, isUnscaled))
    .sort((a, b) => b.share - a.share);
}

/**
 * Lays vessels that are known in space on a tree, and then on its images. With `given`, from the runs' frame
 * to the vessels', nothing is searched for.
 */
export function registerToRuns(
  known: readonly Mark[],
  { planes, marks, isUnscaled }: Sights,
  given?: { toScan: Motion; isKept?: boolean },
): Registration {
  const views = planes.map(({ view }) => view);
  const lines = planes.map((plane) => FlatMarks.along(plane.lines, plane.view));
  const starts = given
    ? [given.toScan]
    : marks.length
      ? alignVessels(marks, known, isUnscaled)
          .slice(0, TRIED.motions)
          .map(({ motion }) => motion)
      : searchMotions(lifted(planes[0].lines, views[0]), known, { beam: views[0].beam });
  const widest = widestOf(known, SEARCH.apartMm.target, TRIED.marks);
  const { rough, fine } = TO_IMAGES.reachesMm;
  const judged = (laid: Laid): Judged => ({ ...laid, overlap: overlapOf(known, laid, lines) });
  const lay = (laid: Laid, reachesMm = rough): Judged =>
    judged(given?.isKept ? laid : layOnImages(widest, laid, lines, { isUnscaled, reachesMm }));
  const tried = starts
    .map((start) => {
      const zoomed = turnAbout([0, 0, 0], [0, 0, 0], zoomIn(start));
      const toRuns = inTurn(inverseOf(start), zoomed);
      return lay({ toRuns, views: views.map((view) => movedView(zoomed, view)) });
    })
    .sort((a, b) => b.overlap - a.overlap);
  if (!tried.length) throw new Error('There are no vessels to register');
  const isAlone = views.length === 1;
  const shaken = isAlone ? tried.slice(0, SHAKE.poses).map((one) => shake(one, lay)) : tried;
  const best = lay(
    bestOf(shaken, ({ overlap }) => overlap),
    fine,
  );
  return {
    ...best,
    residualMm: residualMm(widest, best, lines),
    isFit: best.overlap >= OVERLAP.least[isAlone ? 'alone' : 'several'],
  };
}

function shake(start: Judged, lay: (laid: Laid) => Judged): Judged {
  const [{ right, down, beam }] = start.views;
  const nudges = [-1, 1].flatMap((sense) => [
    ...[right, down].map((axis) =>
      turnAbout([0, 0, 0], scale(axis, sense * toRadians(SHAKE.turnDeg))),
    ),
    shiftBy(scale(beam, sense * SHAKE.depthMm)),
  ]);
  let best = start;
  for (let round = 0; round < SHAKE.rounds; round++) {
    const from = best;
    const tried = nudges.map((nudge) => lay({ ...from, toRuns: inTurn(from.toRuns, nudge) }));
    best = bestOf([from, ...tried], ({ overlap }) => overlap);
    if (best.overlap < from.overlap + SHAKE.leastGain) break;
  }
  return best;
}

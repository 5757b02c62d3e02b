import { addScaled, cross, dot, heading, normalise, type Vec3 } from '../../geometry';
import { clamp } from '../../image';
import { meanOver } from '../../math';
import type { ImageFit } from './fit/image-fit';
import { beadAt, delayBetween, UNJUDGED, type Bead, type Strand } from './strand';
import { GROW } from './tuning';

const STEERINGS = [
  { turn: 0, ahead: 1, sideways: 0, upward: 0 },
  ...GROW.turns.flatMap((turn, ring) =>
    Array.from({ length: GROW.turnDirections }, (_, at) => {
      const angle = (2 * Math.PI * (at + ring / 2)) / GROW.turnDirections;
      const aside = Math.sin(turn);
      return {
        turn,
        ahead: Math.cos(turn),
        sideways: aside * Math.cos(angle),
        upward: aside * Math.sin(angle),
      };
    }),
  ),
];

/** A way through the contrast, by its last bead. */
export interface Course {
  bead: Bead;
  direction: Vec3;
  /** From one bead to the next. */
  delayS: number;
  gain: number;
  before: Course | null;
}

/** A course that is about to go on from a strand's last bead. */
export function courseFrom(strand: Strand): Course {
  const last = strand.length - 1;
  const recent = strand.slice(-GROW.endBeads);
  const delayS = delayBetween(strand, last - 2 * GROW.endBeads, last);
  const bead = {
    ...strand[last],
    iodinePerMm: meanOver(recent, ({ iodinePerMm }) => iodinePerMm),
    radiusMm: meanOver(recent, ({ radiusMm }) => radiusMm),
  };
  const direction = heading(beadAt(strand, last - 2).position, bead.position);
  return { bead, direction, delayS, gain: 0, before: null };
}

/** One step of a beam search: the best courses, one bead longer, that end at least `apartMm` apart. */
export function advance(
  courses: readonly Course[],
  fit: ImageFit,
  count: number,
  apartMm: number,
): Course[] {
  const next = courses.flatMap((course) => stepsFrom(course, fit));
  return distinct(
    next.sort((a, b) => b.gain - a.gain),
    count,
    apartMm,
  );
}

/** Without its start. */
export function stepsOf(last: Course): Course[] {
  const steps: Course[] = [];
  for (let course = last; course.before; course = course.before) steps.unshift(course);
  return steps;
}

function stepsFrom(course: Course, fit: ImageFit): Course[] {
  const { direction } = course;
  const side = normalise(cross(direction, Math.abs(direction[2]) < 0.7 ? [0, 0, 1] : [1, 0, 0]));
  const up = cross(direction, side);
  return STEERINGS.map(({ turn, ahead, sideways, upward }) => {
    const along = (axis: number): number =>
      ahead * direction[axis] + sideways * side[axis] + upward * up[axis];
    return stepOf(course, [along(0), along(1), along(2)], turn, fit);
  });
}

function stepOf(before: Course, direction: Vec3, turn: number, fit: ImageFit): Course {
  const bead = {
    position: addScaled(before.bead.position, direction, fit.scales.stepMm),
    iodinePerMm: before.bead.iodinePerMm,
    arrivalS: before.bead.arrivalS + before.delayS,
    radiusMm: before.bead.radiusMm,
    chance: UNJUDGED,
  };
  const toleranceS = GROW.outOfTimeMm * fit.slownessSPerMm;
  let weakest = 1;
  let strongest = 0;
  let gain = -GROW.turnCost * turn ** 2 - GROW.breakEven;
  let lateS = 0;
  for (const sheet of fit.sheets) {
    const support = sheet.support(bead);
    const sine = Math.sqrt(Math.max(0, 1 - dot(direction, sheet.run.view.beam) ** 2));
    const shown = support?.shown ?? 0;
    const unexplained = support?.unexplained ?? 0;
    const free =
      unexplained + GROW.borrowedShare * clamp(shown - unexplained, 0, GROW.mostBorrowed);
    const share = free * Math.max(sine, 1 / GROW.mostForeshortening);
    strongest = Math.max(strongest, unexplained * Math.max(sine, 1 / GROW.mostForeshortening));
    const errorS = support ? support.lateS / Math.max(support.unexplained, 0.5) : 0;
    weakest = Math.min(weakest, share);
    gain += -GROW.timeCost * Math.min(1, (errorS / toleranceS) ** 2);
    lateS += clamp(errorS, -toleranceS, toleranceS) / fit.sheets.length;
  }
  gain += Math.min(strongest, 1.2) / 4 + Math.min(weakest, strongest) / 4;
  bead.arrivalS += GROW.timeCorrection * lateS;
  return {
    bead,
    direction,
    delayS: before.delayS,
    gain: before.gain + gain + Math.min(weakest, strongest) / 2,
    before,
  };
}

function distinct(sorted: readonly Course[], count: number, apartMm: number): Course[] {
  const kept: Course[] = [];
  for (const course of sorted) {
    const [x, y, z] = course.bead.position;
    const isNew = kept.every(
      ({ bead: { position: at } }) =>
        (at[0] - x) ** 2 + (at[1] - y) ** 2 + (at[2] - z) ** 2 > apartMm ** 2,
    );
    if (isNew && kept.push(course) === count) break;
  }
  return kept;
}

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

interface Course {
  bead: Bead;
  direction: Vec3;
  gain: number;
  before: Course | null;
}

/** Extends both ends of a strand that is shown, for as long as every view has contrast unexplained. */
export function grow(strand: Strand, fit: ImageFit): Strand {
  const ahead = extension(strand, fit);
  return [...extension(strand.toReversed(), fit).reverse(), ...strand, ...ahead];
}

function extension(strand: Strand, fit: ImageFit): Bead[] {
  const added: Bead[] = [];
  for (const bead of continuation(strand, fit)) {
    fit.add(bead);
    if (added.push(bead) === GROW.mostBeads) break;
  }
  return added;
}

/** The beads beyond a strand's last, through the contrast that is unexplained. */
export function* continuation(strand: Strand, fit: ImageFit): Generator<Bead> {
  const last = strand.length - 1;
  const recent = strand.slice(-GROW.endBeads);
  const delayS = delayBetween(strand, last - 2 * GROW.endBeads, last);
  const bead = {
    ...strand[last],
    iodinePerMm: meanOver(recent, ({ iodinePerMm }) => iodinePerMm),
    radiusMm: meanOver(recent, ({ radiusMm }) => radiusMm),
  };
  const direction = heading(beadAt(strand, last - 2).position, bead.position);
  let tip: Course = { bead, direction, gain: 0, before: null };
  while (dot(direction, direction)) {
    const steps = bestCourse(tip, delayS, fit).slice(0, GROW.keptBeads);
    for (const step of steps) yield step.bead;
    if (steps.length < GROW.keptBeads) break;
    tip = { ...steps[GROW.keptBeads - 1], gain: 0, before: null };
  }
}

/** A beam search. Empty if no course gains enough. */
function bestCourse(start: Course, delayS: number, fit: ImageFit): Course[] {
  let courses = [start];
  let best = start;
  for (
    let step = 0;
    step < GROW.lookAhead && courses[0].gain > best.gain - 2 * GROW.leastGain;
    step++
  ) {
    const next: Course[] = [];
    for (const course of courses) next.push(...stepsFrom(course, delayS, fit));
    courses = distinct(
      next.sort((a, b) => b.gain - a.gain),
      fit.scales.blurMm / 2,
    );
    if (courses[0].gain > best.gain) best = courses[0];
  }
  if (best.gain < GROW.leastGain) return [];
  const steps: Course[] = [];
  for (let course = best; course.before; course = course.before) steps.unshift(course);
  return steps;
}

function stepsFrom(course: Course, delayS: number, fit: ImageFit): Course[] {
  const { direction } = course;
  const side = normalise(cross(direction, Math.abs(direction[2]) < 0.7 ? [0, 0, 1] : [1, 0, 0]));
  const up = cross(direction, side);
  return STEERINGS.map(({ turn, ahead, sideways, upward }) => {
    const along = (axis: number): number =>
      ahead * direction[axis] + sideways * side[axis] + upward * up[axis];
    return stepOf(course, [along(0), along(1), along(2)], turn, delayS, fit);
  });
}

function stepOf(
  before: Course,
  direction: Vec3,
  turn: number,
  delayS: number,
  fit: ImageFit,
): Course {
  const bead = {
    position: addScaled(before.bead.position, direction, fit.scales.stepMm),
    iodinePerMm: before.bead.iodinePerMm,
    arrivalS: before.bead.arrivalS + delayS,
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
  return { bead, direction, gain: before.gain + gain + Math.min(weakest, strongest) / 2, before };
}

/** The best courses that do not end in one place. */
function distinct(sorted: readonly Course[], apartMm: number): Course[] {
  const kept: Course[] = [];
  for (const course of sorted) {
    const [x, y, z] = course.bead.position;
    const isNew = kept.every(
      ({ bead: { position: at } }) =>
        (at[0] - x) ** 2 + (at[1] - y) ** 2 + (at[2] - z) ** 2 > apartMm ** 2,
    );
    if (isNew && kept.push(course) === GROW.courses) break;
  }
  return kept;
}

import { addScaled, cross, dot, heading, normalise, type Vec3 } from '../../geometry';
import { clamp } from '../../image';
import { meanOver } from '../../math';
import type { ImageFit } from './fit/image-fit';
import { beadAt, delayBetween, UNJUDGED, type Bead, type Strand } from './strand';

/** So many courses are followed this many beads ahead, and the best one's first beads are kept. */
const COURSES = 8;
const LOOK_AHEAD = 9;
const KEPT_BEADS = 3;
/** The turns tried at each step, in radians: a bend of 1.5 mm radius is still followed. */
const TURNS = [0.2, 0.45];
const TURN_DIRECTIONS = 6;
const TURN_COST = 2.5;
/** A bead pays for itself once the weaker view has this share of its contrast unexplained. */
const BREAK_EVEN = 0.45;
/** Where vessels crowd, those that were found take up the contrast of one that was not. */
const BORROWED_SHARE = 0.25;
const MOST_BORROWED = 3;
/** What a course must gain in all, in beads that are fully borne out. */
const LEAST_GAIN = 0.8;
/** Unexplained iodine that is out of time by this many mm of travel is more likely another vessel's. */
const OUT_OF_TIME_MM = 8;
const TIME_COST = 0.3;
/** The share of its error in time that a course makes good at each bead. */
const TIME_CORRECTION = 0.15;
/** A vessel seen end on is taken to be at most this much denser. */
const MOST_FORESHORTENING = 2.5;
const MOST_BEADS = 120;
/** An end's calibre and pace are those of its last beads. */
const END_BEADS = 10;

const STEERINGS = [
  { turn: 0, ahead: 1, sideways: 0, upward: 0 },
  ...TURNS.flatMap((turn, ring) =>
    Array.from({ length: TURN_DIRECTIONS }, (_, at) => {
      const angle = (2 * Math.PI * (at + ring / 2)) / TURN_DIRECTIONS;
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
    if (added.push(bead) === MOST_BEADS) break;
  }
  return added;
}

/** The beads beyond a strand's last, through the contrast that is unexplained. */
export function* continuation(strand: Strand, fit: ImageFit): Generator<Bead> {
  const last = strand.length - 1;
  const recent = strand.slice(-END_BEADS);
  const delayS = delayBetween(strand, last - 2 * END_BEADS, last);
  const bead = {
    ...strand[last],
    iodinePerMm: meanOver(recent, ({ iodinePerMm }) => iodinePerMm),
    radiusMm: meanOver(recent, ({ radiusMm }) => radiusMm),
  };
  const direction = heading(beadAt(strand, last - 2).position, bead.position);
  let tip: Course = { bead, direction, gain: 0, before: null };
  while (dot(direction, direction)) {
    const steps = bestCourse(tip, delayS, fit).slice(0, KEPT_BEADS);
    for (const step of steps) yield step.bead;
    if (steps.length < KEPT_BEADS) break;
    tip = { ...steps[KEPT_BEADS - 1], gain: 0, before: null };
  }
}

/** A beam search. Empty if no course gains enough. */
function bestCourse(start: Course, delayS: number, fit: ImageFit): Course[] {
  let courses = [start];
  let best = start;
  for (let step = 0; step < LOOK_AHEAD && courses[0].gain > best.gain - 2 * LEAST_GAIN; step++) {
    const next: Course[] = [];
    for (const course of courses) next.push(...stepsFrom(course, delayS, fit));
    courses = distinct(
      next.sort((a, b) => b.gain - a.gain),
      fit.scales.blurMm / 2,
    );
    if (courses[0].gain > best.gain) best = courses[0];
  }
  if (best.gain < LEAST_GAIN) return [];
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
  const toleranceS = OUT_OF_TIME_MM * fit.slownessSPerMm;
  let weakest = 1;
  let strongest = 0;
  let gain = -TURN_COST * turn ** 2 - BREAK_EVEN;
  let lateS = 0;
  for (const sheet of fit.sheets) {
    const support = sheet.support(bead);
    const sine = Math.sqrt(Math.max(0, 1 - dot(direction, sheet.run.view.beam) ** 2));
    const shown = support?.shown ?? 0;
    const unexplained = support?.unexplained ?? 0;
    const free = unexplained + BORROWED_SHARE * clamp(shown - unexplained, 0, MOST_BORROWED);
    const share = free * Math.max(sine, 1 / MOST_FORESHORTENING);
    strongest = Math.max(strongest, unexplained * Math.max(sine, 1 / MOST_FORESHORTENING));
    const errorS = support ? support.lateS / Math.max(support.unexplained, 0.5) : 0;
    weakest = Math.min(weakest, share);
    gain += -TIME_COST * Math.min(1, (errorS / toleranceS) ** 2);
    lateS += clamp(errorS, -toleranceS, toleranceS) / fit.sheets.length;
  }
  gain += Math.min(strongest, 1.2) / 4 + Math.min(weakest, strongest) / 4;
  bead.arrivalS += TIME_CORRECTION * lateS;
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
    if (isNew && kept.push(course) === COURSES) break;
  }
  return kept;
}

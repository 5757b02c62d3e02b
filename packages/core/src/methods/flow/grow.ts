import { length } from '../../geometry';
import type { ImageFit } from './fit/image-fit';
import { advance, courseFrom, stepsOf, type Course } from './steps';
import type { Bead, Strand } from './strand';
import { GROW } from './tuning';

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
  for (let tip = courseFrom(strand); length(tip.direction);) {
    const steps = bestCourse(tip, fit).slice(0, GROW.keptBeads);
    for (const step of steps) yield step.bead;
    if (steps.length < GROW.keptBeads) break;
    tip = { ...steps[GROW.keptBeads - 1], gain: 0, before: null };
  }
}

/** Empty if no course gains enough. */
function bestCourse(start: Course, fit: ImageFit): Course[] {
  let courses = [start];
  let best = start;
  for (
    let step = 0;
    step < GROW.lookAhead && courses[0].gain > best.gain - 2 * GROW.leastGain;
    step++
  ) {
    courses = advance(courses, fit, GROW.courses, fit.scales.blurMm / 2);
    if (courses[0].gain > best.gain) best = courses[0];
  }
  return best.gain < GROW.leastGain ? [] : stepsOf(best);
}

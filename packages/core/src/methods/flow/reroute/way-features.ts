import { distance, dot, heading } from '../../../geometry';
import { clamp } from '../../../image';
import { meanOver, sumOf } from '../../../math';
import type { ImageFit } from '../fit/image-fit';
import { beadAt, delayBetween, tangentAt, type Bead, type Strand } from '../strand';
import { WAY_FEATURES } from '../tuning';
import { courseOf, type Way } from './ways';

/** The vessel whose source is in question, and what the way's parent feeds besides. */
export interface Setting {
  vessel: Strand;
  onward: Strand;
  fedBeads: { vessel: number; onward: number };
  /** The bead judge's chances for a course that is shown. */
  judge(course: Strand): number[];
}

/** What speaks for or against a way that is fitted and shown. All are ratios, as a link's are. */
export function wayFeatures(way: Way, setting: Setting, fit: ImageFit): number[] {
  const { vessel, onward, fedBeads } = setting;
  const { contextBeads, clearBeads } = WAY_FEATURES;
  const { stepMm } = fit.scales;
  const before = courseOf({ ...way, beads: [] }, contextBeads);
  const course = [...before, ...way.beads, ...vessel];
  const [from, to] = [before.length - 1, before.length + way.beads.length];
  const middle = course.slice(from, to + 1);
  const chances = setting.judge(course).slice(from, to + 1);

  const paces = [before, vessel].map((beads) => delayBetween(beads, 0, beads.length) / stepMm);
  const ownPace = Math.max(
    fit.slownessSPerMm / 4,
    meanOver([...paces, fit.slownessSPerMm], Number),
  );
  const lateness = [0, clearBeads].flatMap((clear) => {
    const passed = course.slice(Math.max(0, from - clear), to + clear + 1);
    const tookS = passed[passed.length - 1].arrivalS - passed[0].arrivalS;
    const late = Math.asinh((tookS / ownPace - lengthMm(passed)) / (3 + lengthMm(passed) / 4));
    return [late, Math.abs(late)];
  });
  const jumps = middle.slice(1).map((bead, at) => ({
    mm: distance(bead.position, middle[at].position),
    lateMm: Math.abs(bead.arrivalS - middle[at].arrivalS) / ownPace,
  }));
  const bends = middle.map((_, at) =>
    distance(tangentAt(course, from + at - 2, 2), tangentAt(course, from + at + 2, 2)),
  );
  const logIodine = (beads: Strand): number =>
    Math.log(0.05 + (meanOver(beads, ({ iodinePerMm }) => iodinePerMm) || 0) / fit.typicalPerMm);
  const [feeding, passing, fed] = [before, onward, vessel].map(logIodine);
  const weakest = Math.min(...middle.map((bead) => logIodine([bead])));
  const toward = (at: number, beads: number): readonly [number, number, number] =>
    heading(beadAt(course, at).position, beadAt(course, at + beads).position);
  const leaving = toward(from, clearBeads);
  return [
    Math.log(middle.length) - 2.5,
    meanOver(chances, logOdds),
    logOdds(Math.min(...chances)),
    ...[before, vessel].map((beads) => logOdds(meanOver(beads, chanceOf))),
    ...lateness,
    Math.log1p(Math.max(...jumps.map(({ mm }) => mm))) - 1,
    Math.log1p(Math.max(...jumps.map(({ lateMm }) => lateMm))) - 1,
    Math.max(...bends),
    2 * meanOver(bends, Number),
    bends[bends.length - 1],
    -dot(toward(from, -clearBeads), leaving),
    onward.length
      ? dot(heading(way.parent.position, beadAt(onward, clearBeads).position), leaving)
      : 0,
    meanOver([...middle.keys()], (at) => 2 * fit.steepness(tangentAt(course, from + at)) - 1),
    fed,
    feeding - fed,
    logIodine(middle) - fed,
    weakest - fed,
    onward.length ? feeding - passing : 0,
    // A parent's cross-section is about that of its branches together.
    2 * Math.abs(feeding - Math.log(Math.exp(fed) + Math.exp(passing))),
    Number(!onward.length),
    ...[fedBeads.vessel, fedBeads.onward].map((beads) => Math.log1p(beads) / 2 - 2),
    feeding - Math.log1p(fedBeads.vessel + fedBeads.onward) / 2 + 2,
    Math.log(0.02 + fit.misfit) + 2,
  ];
}

export const logOdds = (chance: number): number =>
  clamp(Math.log(chance / (1 - chance)), -6, 6) / 2;
const chanceOf = ({ chance }: Bead): number => chance;
const lengthMm = (beads: Strand): number =>
  sumOf(beads.slice(1).map(({ position }, at) => distance(position, beads[at].position)));

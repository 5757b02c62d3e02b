import {
  FRAGMENT_FIGURES,
  inPatient,
  meansOf,
  offsetInPatient,
  varianceAt,
  vectorAt,
  type Catalogue,
  type Pose,
} from '../../../catalogue';
import { add, distance, type Vec3 } from '../../../geometry';

/** For a fragment seen once, along each axis. */
const GUESSED_SD_MM = 6;
const LEAST_TOLERANCE_MM = 4;
/** A furcation this near is supposed to be the current one, though no matched fragment leads to it. */
const JUMP_MM = 12;
/** So many of the commonest are tried at each node: single fragments, and runs of two. */
const MOST_TRIED = { single: 6, double: 2 };

/** One fragment, or two in a row where the tree lacks the branch between them. */
export interface Hypothesis {
  fragments: number[];
  /** The furcation at its end. */
  to: number;
  /** In the patient. */
  chord: Vec3;
  toleranceMm: number;
  weight: number;
}

/** Gives what the aligned proto-graph expects to leave a place, which may be a known furcation. */
export function expecter(
  { furcations, fragments }: Catalogue,
  pose: Pose,
): (position: Vec3, furcation: number | null) => Hypothesis[] {
  const places = furcations.map(({ tally }) => inPatient(pose, vectorAt(meansOf(tally), 0)));
  const leaving = furcations.map((): Hypothesis[] => []);
  fragments.forEach(({ from, to, tally }, at) => {
    const { chord } = FRAGMENT_FIGURES;
    const variances = [0, 1, 2].map((axis) => varianceAt(tally, chord + axis, GUESSED_SD_MM ** 2));
    leaving[from].push({
      fragments: [at],
      to,
      chord: offsetInPatient(pose, vectorAt(meansOf(tally), chord)),
      toleranceMm: Math.max(LEAST_TOLERANCE_MM, Math.sqrt(variances.reduce((a, b) => a + b))),
      weight: tally.count,
    });
  });
  const commonest = (some: Hypothesis[], count: number): Hypothesis[] =>
    some.toSorted((a, b) => b.weight - a.weight).slice(0, count);
  return (position, furcation) => {
    const singles = commonest(
      places.flatMap((place, at) => {
        const nearness = at === furcation ? 1 : 1 - distance(place, position) / JUMP_MM;
        return nearness > 0
          ? leaving[at].map((one) => ({ ...one, weight: nearness * one.weight }))
          : [];
      }),
      MOST_TRIED.single,
    );
    const doubles = singles.flatMap((first) =>
      commonest(leaving[first.to], 2).map((second) => ({
        fragments: [...first.fragments, ...second.fragments],
        to: second.to,
        chord: add(first.chord, second.chord),
        toleranceMm: Math.hypot(first.toleranceMm, second.toleranceMm),
        weight: Math.min(first.weight, second.weight),
      })),
    );
    return [...singles, ...commonest(doubles, MOST_TRIED.double)];
  };
}

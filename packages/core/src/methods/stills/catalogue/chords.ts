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
import { CHORDS } from '../tuning';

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
    const variances = [0, 1, 2].map((axis) =>
      varianceAt(tally, chord + axis, CHORDS.guessedSdMm ** 2),
    );
    leaving[from].push({
      fragments: [at],
      to,
      chord: offsetInPatient(pose, vectorAt(meansOf(tally), chord)),
      toleranceMm: Math.max(CHORDS.leastToleranceMm, Math.sqrt(variances.reduce((a, b) => a + b))),
      weight: tally.count,
    });
  });
  const commonest = (some: Hypothesis[], count: number): Hypothesis[] =>
    some.toSorted((a, b) => b.weight - a.weight).slice(0, count);
  return (position, furcation) => {
    const singles = commonest(
      places.flatMap((place, at) => {
        const nearness = at === furcation ? 1 : 1 - distance(place, position) / CHORDS.jumpMm;
        return nearness > 0
          ? leaving[at].map((one) => ({ ...one, weight: nearness * one.weight }))
          : [];
      }),
      CHORDS.mostTried.single,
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
    return [...singles, ...commonest(doubles, CHORDS.mostTried.double)];
  };
}

import { bothNames, type AnnotatedView, type Pair } from './annotated-view';
import { confidences, type Constraint, type ConstraintName } from './constraints';
import { flatShare } from './crossings';
import type { Side } from './side';
import type { Weights } from './weigh';
import { FINDINGS } from './tuning';

const QUANTITIES: Record<ConstraintName, string> = {
  radius: 'radii',
  arrival: 'arrival times',
  speed: 'bolus speeds',
};

const percent = (share: number): string => `${Math.round(100 * share)} %`;

/** The share of a view's samples that have a crossing which passes the test. */
function shareWith({ own, crossings }: Side, passes: (k: number) => boolean): number {
  let count = 0;
  for (let i = 0; i < own.count; i++) {
    let k = crossings.starts[i];
    while (k < crossings.starts[i + 1] && !passes(k)) k++;
    if (k < crossings.starts[i + 1]) count++;
  }
  return count / own.count;
}

export function explainNoMatch(
  views: Pair<AnnotatedView>,
  sides: Pair<Side>,
  constraints: readonly Constraint[],
): string {
  const start = `${bothNames(views)}: no vessel matches, because`;
  const shares = constraints.map((constraint) => {
    const alone = confidences([constraint], sides[0]);
    return shareWith(sides[0], (k) => alone[k] > FINDINGS.confident);
  });
  const least = Math.min(...shares);
  if (least >= FINDINGS.leastMatchedShare * shareWith(sides[0], () => true)) {
    return `${start} no line in one fits a line in the other along its epipolar lines; trace the same vessels in both, and check the geometry`;
  }
  const { name } = constraints[shares.indexOf(least)];
  return `${start} their ${QUANTITIES[name]} disagree; correct them, or switch the ${name} constraint off`;
}

export function matchWarnings(
  views: Pair<AnnotatedView>,
  sides: Pair<Side>,
  weights: Weights,
): string[] {
  const matched = sides.map((side, n) =>
    shareWith(side, (k) => weights.confidences[n][k] > FINDINGS.confident),
  );
  // Among many vessels nearly every point finds something; only a true partner answers.
  const paired = weights.mutualShares ?? matched;
  if (Math.max(...paired) < FINDINGS.leastMatchedShare) {
    return [
      `${bothNames(views)} disagree: only ${paired.map(percent).join(' and ')} of their centerlines found a clear partner, so much of the volume may be false. Check the geometry, and that both show the same vessels.`,
    ];
  }
  return views.flatMap(({ name }, n) =>
    matched[n] < FINDINGS.leastMatchedShare
      ? [
          `${name}: only ${percent(matched[n])} of its centerlines found a partner; the rest is left out.`,
        ]
      : [],
  );
}

export function flatWarnings(sides: Pair<Side>, constraints: readonly Constraint[]): string[] {
  if (constraints.some(({ name }) => name === 'arrival')) return [];
  const flat = Math.min(...sides.map(({ own }) => flatShare(own)));
  if (flat <= FINDINGS.mostFlatShare) return [];
  return [
    `At least ${percent(flat)} of the centerlines run along the epipolar lines, where depth is a guess without arrival times. Views that differ in another direction would settle it.`,
  ];
}

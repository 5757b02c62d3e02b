import { clamp } from '../../../image';
import type { Scales } from '../scales';
import type { Bead, Strand } from '../strand';
import type { Calibre } from './calibre';
import { stepCourse } from './course';
import type { Pull, Pulls, Sheet } from './sheet';
import { runningMean, smooth } from '../../../math';
import { FIT_STRAND } from '../tuning';

export interface FitContext {
  sheets: readonly Sheet[];
  scales: Scales;
  calibre: Calibre;
  /** What each bead gives up per step, so that of two ways to explain the images the sparser wins. */
  tollOf(bead: Bead): number;
}

/** In a step, for each bead: its iodine, arrival, the logarithm of its radius's excess, and its place. */
const FIGURES = 6;

/** One Gauss-Newton step on a strand's iodine, arrival, course and radius, against all views. */
export function stepFor(strand: Strand, context: FitContext): number[] {
  const { sheets, scales } = context;
  const pulls = sheets.map((sheet) => strand.map((bead) => sheet.pulls(bead)));
  const overlaps = sheets.map((sheet) => overlapsIn(sheet, strand, scales));
  const summed = (figure: keyof Pulls): Pull[] =>
    strand.map((_, at) => {
      const sum = { force: 0, weight: 0 };
      pulls.forEach((inView, view) => {
        sum.force += inView[at][figure].force;
        sum.weight += overlaps[view][at] * inView[at][figure].weight;
      });
      return sum;
    });
  const stepOf = ({ force, weight }: Pull, at: number, largest: number): number =>
    clamp(force / (weight * strand[at].iodinePerMm || Infinity), -largest, largest);

  const [onIodine, onArrival, onRadius] = [
    summed('iodine'),
    summed('arrival'),
    summed('logRadius'),
  ];
  const iodine = smooth(
    strand.map((bead, at) => {
      const { force, weight } = onIodine[at];
      return bead.iodinePerMm + force / (weight || Infinity) - context.tollOf(bead);
    }),
    relative(onIodine.map(({ weight }) => weight)),
    FIT_STRAND.stiffness.iodine,
    1,
  );
  const trust = relative(strand.map((bead, at) => onIodine[at].weight * bead.iodinePerMm ** 2));
  const arrivalS = smooth(
    strand.map(
      (bead, at) => bead.arrivalS + stepOf(onArrival[at], at, FIT_STRAND.largestStep.arrivalS),
    ),
    trust,
    FIT_STRAND.stiffness.arrival,
    2,
  );
  const resolved = onRadius.map(({ weight }, at) => weight / (onIodine[at].weight || Infinity));
  const logExcess = smooth(
    strand.map((bead, at) => {
      const logRadius =
        Math.log(bead.radiusMm) + stepOf(onRadius[at], at, FIT_STRAND.largestStep.logRadius);
      const excess = logRadius - Math.log(context.calibre.radiusOf(bead));
      return (excess * resolved[at]) / (resolved[at] + FIT_STRAND.radiusPrior);
    }),
    trust,
    FIT_STRAND.stiffness.radius,
    1,
  );
  const positions = stepCourse(
    strand,
    sheets.map(({ run: { view } }, at) => ({ view, pulls: pulls[at], overlaps: overlaps[at] })),
    FIT_STRAND.largestStep.blurs * scales.blurMm,
  );
  const step: number[] = [];
  positions.forEach(([x, y, z], at) => step.push(iodine[at], arrivalS[at], logExcess[at], x, y, z));
  return step;
}

export function takeStep(
  strand: Strand,
  step: ArrayLike<number>,
  { sheets, calibre }: FitContext,
): void {
  for (const sheet of sheets) for (const bead of strand) sheet.paint(bead, -1);
  strand.forEach((bead, index) => {
    const at = FIGURES * index;
    bead.iodinePerMm = Math.max(0, step[at]);
    bead.arrivalS = step[at + 1];
    if (bead.isOutlined) return;
    bead.position = [step[at + 3], step[at + 4], step[at + 5]];
    bead.radiusMm = calibre.radiusOf(bead) * Math.exp(clamp(step[at + 2], -0.5, 0.5));
  });
  for (const sheet of sheets) for (const bead of strand) sheet.paint(bead, 1);
}

/** Never quite 0, so that a strand that no view sees stays where it is. */
function relative(weights: readonly number[]): number[] {
  const usual = runningMean(weights, FIT_STRAND.localBeads);
  return weights.map((weight, at) => 0.01 + weight / (usual[at] || Infinity));
}

/** How many of the strand's beads share each one's pixels, and so its step. More if foreshortened. */
function overlapsIn({ footprint }: Sheet, strand: Strand, { blurMm }: Scales): number[] {
  const [xs, ys] = [new Float64Array(strand.length), new Float64Array(strand.length)];
  strand.forEach(({ position }, at) => {
    footprint.aim(position);
    xs[at] = footprint.x;
    ys[at] = footprint.y;
  });
  return strand.map(({ radiusMm }, at) => {
    const spread = (4 * blurMm ** 2 + radiusMm ** 2) / footprint.mmPerPixel ** 2;
    const last = Math.min(strand.length - 1, at + FIT_STRAND.localBeads);
    let overlap = 0;
    for (let other = Math.max(0, at - FIT_STRAND.localBeads); other <= last; other++) {
      const apart = ((xs[other] - xs[at]) ** 2 + (ys[other] - ys[at]) ** 2) / spread;
      if (apart < 4) overlap += Math.exp(-apart);
    }
    return overlap;
  });
}

import type { Report } from '../case';
import type { RunDescription } from '../run';
import type { Lesion } from '../tree';
import type { RunAnalysis } from './run-analysis';

/** A result that leaves out more than half of a view is no picture of its vessels. */
const LEAST_EXPLAINED = 0.5;

const FOCUSED = 'Only the circled focus was reconstructed; the vessels outside it are left out.';

/** What is faulty or assumed in a header, apart from its geometry, as phrases. */
export function headerWarnings({ problems, timesS }: RunDescription): string[] {
  if (timesS?.from !== 'estimated') return [...problems];
  return [...problems, `the frame times are estimated ${timesS.note ?? ''}`.trim()];
}

/** What was assumed or found faulty in reading and subtracting a run, each line naming it. */
export function runWarnings(
  { run: { description }, subtracted }: RunAnalysis,
  ofGeometry: readonly string[] = [],
): string[] {
  return [...ofGeometry, ...headerWarnings(description), ...subtracted.warnings].map((warning) =>
    naming([description.name], warning),
  );
}

export function regionWarning({ halfLengthsMm }: Lesion): string {
  const widthMm = Math.round(2 * Math.max(...halfLengthsMm));
  return `A round mass of contrast about ${widthMm} mm across is drawn as a region: a sac, a nidus or overlapping vessels`;
}

export function resultWarnings(
  views: Report['views'],
  ofMethod: readonly string[],
  isFocused: boolean,
): string[] {
  const names = views.map(({ file }) => file);
  const ofFit = views
    .filter(({ explained }) => explained < LEAST_EXPLAINED)
    .map(
      ({ file, explained }) =>
        `${file}: the result accounts for only ${Math.floor(100 * explained)} % of its contrast; check the geometry and the lines`,
    );
  return [...ofMethod.map((warning) => naming(names, warning)), ...(isFocused ? [FOCUSED] : ofFit)];
}

function naming(names: readonly string[], warning: string): string {
  return names.some((name) => [':', ' '].some((next) => warning.startsWith(name + next)))
    ? warning
    : `${names.join(' and ')}: ${warning}`;
}

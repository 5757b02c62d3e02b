import type { Report } from '../case';
import type { RunDescription } from '../run';
import type { Lesion } from '../vessel';
import type { RunAnalysis } from './run-analysis';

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

const UNKNOWN_REGION = ': a sac, a nidus or overlapping vessels';

/** For the regions that are neither a fitted sac nor a marked nidus. Without a size, since the result may be unscaled. */
export function withRegionWarning(report: Report, regions: readonly Lesion[]): Report {
  const { length } = regions.filter(({ form, isNidus }) => !form && !isNidus);
  const drawn =
    length === 1
      ? 'A round mass of contrast is drawn as a region'
      : `${length} round masses of contrast are drawn as regions`;
  const names = report.views.map(({ file }) => file);
  const others = report.warnings.filter((warning) => !warning.endsWith(UNKNOWN_REGION));
  return {
    ...report,
    warnings: [...others, ...resultWarnings(names, length ? [drawn + UNKNOWN_REGION] : [])],
  };
}

/** A method's warnings, each line naming its runs. */
export function resultWarnings(names: readonly string[], ofMethod: readonly string[]): string[] {
  return ofMethod.map((warning) => naming(names, warning));
}

function naming(names: readonly string[], warning: string): string {
  return names.some((name) => [':', ' '].some((next) => warning.startsWith(name + next)))
    ? warning
    : `${names.join(' and ')}: ${warning}`;
}

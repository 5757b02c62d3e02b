import { UNITS, type Figure, type FindingGroup } from './figures';
import { lumenFindings } from './lumen-findings';
import { malformationFindings } from './malformation-findings';
import { nameFindings } from './name-findings';
import { regionFindings } from './region-findings';
import { isUnscaled, reportOf, type Result } from './result';
import { treeFindings } from './tree-findings';

/** A function listed here appears in the DICOM report, the CSV and the text. */
const FINDERS: readonly ((result: Result) => FindingGroup[])[] = [
  treeFindings,
  lumenFindings,
  malformationFindings,
  regionFindings,
  nameFindings,
];

/** Figures that are not finite are left out, and unscaled sizes lose their unit. */
export function findingsOf(result: Result): FindingGroup[] {
  const unscaled = isUnscaled(reportOf(result));
  return FINDERS.flatMap((find) => find(result)).map((group) => ({
    ...group,
    figures: group.figures
      .filter(({ value }) => Number.isFinite(value))
      .map((figure) => (unscaled && UNITS[figure.unit].isSize ? withoutScale(figure) : figure)),
  }));
}

/** Without its code too, so that no program files it as a size. */
function withoutScale(figure: Figure): Figure {
  return { ...figure, name: `${figure.name} (unscaled)`, unit: "[arb'U]", code: undefined };
}

import { UNITS, type Figure, type FindingGroup } from './figures';
import { lumenFindings, measuredFindings } from './lumen-findings';
import { malformationFindings } from './malformation-findings';
import { nameFindings } from './name-findings';
import { regionFindings } from './region-findings';
import { isUnscaled, obstacleTo3d, treeOf, type Result, type TreeResult } from './result';
import { scanFindings } from './scan-findings';
import { strokeFindings } from './stroke-findings';
import { treeFindings } from './tree-findings';

/** A function listed here appears in the DICOM report, the CSV and the text. */
const OF_TREE: readonly ((result: TreeResult) => FindingGroup[])[] = [
  treeFindings,
  scanFindings,
  strokeFindings,
  lumenFindings,
  malformationFindings,
  regionFindings,
  nameFindings,
];

const WITHOUT_TREE: readonly ((result: Result) => FindingGroup[])[] = [
  treeLeftOut,
  ({ planeMeasurements = [] }) => measuredFindings(planeMeasurements),
  regionFindings,
];

/** Figures that are not finite are left out, and unscaled sizes lose their unit. */
export function findingsOf(result: Result): FindingGroup[] {
  const tree = treeOf(result);
  const groups = tree
    ? OF_TREE.flatMap((find) => find(tree))
    : WITHOUT_TREE.flatMap((find) => find(result));
  const lacksScale = ({ unit, hasOwnScale }: Figure): boolean =>
    tree !== null && isUnscaled(tree.report) && UNITS[unit].isSize && !hasOwnScale;
  return groups.map((group) => ({
    ...group,
    figures: group.figures
      .filter(({ value }) => Number.isFinite(value))
      .map((figure) => (lacksScale(figure) ? withoutScale(figure) : figure)),
  }));
}

function treeLeftOut({ case: saved }: Result): FindingGroup[] {
  if (!saved.result || !obstacleTo3d(saved)) return [];
  const state = saved.result.outdated ? 'outdated' : 'unusable';
  const notes = [`The reconstruction is ${state}, so none of its figures or names is given.`];
  return [{ title: 'Vessel tree', figures: [], notes }];
}

/** Without its code too, so that no program files it as a size. */
function withoutScale(figure: Figure): Figure {
  return { ...figure, name: `${figure.name} (unscaled)`, unit: "[arb'U]", code: undefined };
}

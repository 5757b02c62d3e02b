import { FILLED_PERCENT, fillingOf, summariseTree, SURE } from '../vessel';
import type { Figure, FindingGroup } from './figures';
import type { TreeResult } from './result';

const NO_FILLING = {
  untimed: 'There is no filling time, since the inlet or the arteries have no arrival time.',
  lateInlet: 'There is no filling time, since arteries fill before the inlet: check the inlet.',
};
const FILLING = `The filling time runs from the bolus's arrival at the inlet until it has reached ${FILLED_PERCENT} % of the arteries' length.`;
const WAY =
  'A vessel that is sure to exist may hang on the wrong parent. Its way is sure only if all between it and the inlet is.';
const COUNTS_HIDDEN =
  'All figures are of the whole tree, with the vessels that were hidden on screen.';

export function treeFindings({ model: { tree }, shown }: TreeResult): FindingGroup[] {
  const { lengthMm, sureShare, sureWayShare } = summariseTree(tree);
  const filling = fillingOf(tree);
  const figures: Figure[] = [
    {
      name: 'Length',
      value: lengthMm,
      unit: 'mm',
      code: { value: '410668003', scheme: 'SCT', meaning: 'Length' },
    },
    { name: 'Doubtful share of the length', value: 100 * (1 - sureShare), unit: '%' },
    { name: 'Arteries with a sure way from the inlet', value: 100 * sureWayShare, unit: '%' },
  ];
  if (typeof filling !== 'string') {
    const value = filling.filledS - filling.inletS;
    const points = [tree.nodes[0].position];
    figures.push({ name: 'Arterial filling time', value, unit: 's', points });
  }
  const notes = [
    `The length includes the doubtful vessels: those with a confidence under ${SURE}. It leaves out arteries that do not join the inlet.`,
    WAY,
    typeof filling === 'string' ? NO_FILLING[filling] : FILLING,
    ...(shown ? [COUNTS_HIDDEN] : []),
  ];
  return [{ title: 'Vessel tree', figures, notes }];
}

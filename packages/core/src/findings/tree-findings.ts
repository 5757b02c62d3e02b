import { summariseTree } from '../pipeline/tree-summary';
import { isVein, stepLengthsMm, SURE, type VesselTree } from '../tree';
import type { FindingGroup } from './figures';
import type { TreeResult } from './result';

/** The last twigs are the least sure, and would set the transit time alone. */
const FILLED_PERCENT = 95;

export function treeFindings({ model: { tree } }: TreeResult): FindingGroup[] {
  const { lengthMm, sureShare } = summariseTree(tree);
  const inlet = tree.nodes.at(0);
  const transitS = arteriesFilledS(tree) - (inlet?.arrivalS ?? NaN);
  return [
    {
      title: 'Vessel tree',
      figures: [
        {
          name: 'Length',
          value: lengthMm,
          unit: 'mm',
          code: { value: '410668003', scheme: 'SCT', meaning: 'Length' },
        },
        { name: 'Doubtful share of the length', value: 100 * (1 - sureShare), unit: '%' },
        { name: 'Transit time', value: transitS, unit: 's', points: inlet && [inlet.position] },
      ],
      notes: [
        `The length includes the doubtful vessels: those with a confidence under ${SURE}.`,
        Number.isNaN(transitS)
          ? 'There is no transit time, since the inlet or the arteries have no arrival time.'
          : `The transit time runs from the bolus's arrival at the inlet until it has reached ${FILLED_PERCENT} % of the arteries' length.`,
      ],
    },
  ];
}

/** NaN where no artery has an arrival. */
function arteriesFilledS(tree: VesselTree): number {
  const stretches = stepLengthsMm(tree)
    .flatMap((lengthMm, at) => {
      const { arrivalS } = tree.nodes[at];
      return !lengthMm || arrivalS === null || isVein(tree.nodes[at]) ? [] : { arrivalS, lengthMm };
    })
    .sort((a, b) => a.arrivalS - b.arrivalS);
  let leftMm = (FILLED_PERCENT / 100) * stretches.reduce((sum, { lengthMm }) => sum + lengthMm, 0);
  return stretches.find(({ lengthMm }) => (leftMm -= lengthMm) <= 0)?.arrivalS ?? NaN;
}

import { median } from '../math';
import { namedVessels, siteOf, SURE } from '../vessel';
import type { FindingGroup } from './figures';
import type { TreeResult } from './result';

const LENGTH = { value: '410668003', scheme: 'SCT', meaning: 'Length' };

/** A group for each named vessel, and one for how the tree differs from the usual. */
export function nameFindings({ model: { tree }, report }: TreeResult): FindingGroup[] {
  const vessels = namedVessels(tree).map((vessel): FindingGroup => {
    const nodes = vessel.nodes.map((node) => tree.nodes[node]);
    const sure = nodes.filter(({ confidence }) => confidence >= SURE);
    return {
      title: vessel.title,
      site: siteOf(nodes[0]),
      figures: [
        { name: 'Length', value: vessel.lengthMm, unit: 'mm', code: LENGTH },
        {
          name: 'Median diameter of its sure parts',
          value: 2 * median(sure.map(({ radiusMm }) => radiusMm)),
          unit: 'mm',
        },
        { name: 'Confidence in the name', value: 100 * vessel.confidence, unit: '%' },
      ],
    };
  });
  const notes = (report.anatomy ?? []).map(({ text }) => text);
  return [
    ...vessels,
    ...(notes.length ? [{ title: 'Anatomy, before any correction', figures: [], notes }] : []),
  ];
}

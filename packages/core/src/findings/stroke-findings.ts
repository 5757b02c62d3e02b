import { occlusionNear, occlusionText, type Occlusion } from '../analysis/stroke';
import type { Case } from '../case';
import { placeOf } from '../correct';
import type { VesselModel } from '../vessel';
import type { FindingGroup } from './figures';
import { isUnscaled, type TreeResult } from './result';

/** Those that were `found`, until the user has moved, added or dismissed one. */
export function occlusionsOf(
  { stroke }: Pick<Case, 'stroke'>,
  { tree, planes }: VesselModel,
  found: readonly Occlusion[],
): Occlusion[] {
  if (!stroke?.occlusions || !tree.nodes.length) return [...found];
  return stroke.occlusions.flatMap(({ at, name }) => {
    const position = placeOf(planes, at)?.position;
    if (!position) return [];
    const near = occlusionNear(tree, position);
    return { ...near, position, name: name ?? near.name };
  });
}

export function strokeFindings({ case: saved, model, report }: TreeResult): FindingGroup[] {
  const groups = occlusionsOf(saved, model, report.occlusions ?? []).map(
    (occlusion): FindingGroup => ({
      title: 'Occlusion',
      figures: [
        {
          name: 'Confidence',
          value: 100 * occlusion.confidence,
          unit: '%',
          points: [occlusion.position],
        },
        {
          name: 'Delay of the collateral flow',
          value: occlusion.collateralDelayS ?? NaN,
          unit: 's',
        },
      ],
      notes: [`${occlusionText(occlusion, !isUnscaled(report))}.`],
    }),
  );
  const { circulationS } = report;
  const grade = saved.stroke?.grade;
  if (circulationS)
    groups.push({
      title: 'Circulation',
      figures: [{ name: 'Cerebral circulation time', value: circulationS, unit: 's' }],
    });
  if (grade)
    groups.push({
      title: 'Reperfusion',
      figures: [],
      notes: [`eTICI ${grade}, as the user has confirmed.`],
    });
  return groups;
}

import { usualPlacesOf, type Catalogue, type Labelled } from '../../catalogue';
import { PointIndex } from '../../geometry';
import { sumOf } from '../../math';
import { isVein, stepLengthsMm, VESSEL_TYPE, type VesselTree } from '../../vessel';
import { arteryTester } from './territory';
import { LATE, REACH_MM, STUMP } from './tuning';

export const lengthOfType = (tree: VesselTree, type: number): number =>
  sumOf(stepLengthsMm(tree).filter((_, at) => tree.nodes[at].type === type));

/** A closed MCA's branches fill late and from their tips, and so were followed as veins. Names them, in place. */
export function nameLateFilling({ tree, fit, injection }: Labelled, catalogue: Catalogue): void {
  const { mca } = VESSEL_TYPE;
  if (!fit || injection.artery !== 'carotid' || lengthOfType(tree, mca) > STUMP.closedMcaMm) return;
  const [hasArtery, territory] = [
    arteryTester(tree),
    PointIndex.of(usualPlacesOf(fit, catalogue, mca), 8),
  ];
  const late = tree.nodes.filter(isVein);
  const within = late.filter(({ position }) => territory.near(position, LATE.reachMm).length);
  const bare = within.filter(({ position }) => !hasArtery(position, REACH_MM.inSpace));
  if (bare.length <= LATE.bareShare * late.length) return;
  for (const node of within)
    node.naming = { name: 'Collateral', side: injection.side, confidence: LATE.confidence };
}

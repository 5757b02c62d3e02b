import type { Report } from '../case';
import { stepLengthsMm, SURE, type VesselTree } from '../tree';

export function summariseTree(tree: VesselTree): NonNullable<Report['tree']> {
  let [lengthMm, sureMm] = [0, 0];
  stepLengthsMm(tree).forEach((stepMm, node) => {
    lengthMm += stepMm;
    if (tree.nodes[node].confidence >= SURE) sureMm += stepMm;
  });
  return { lengthMm, sureShare: lengthMm && sureMm / lengthMm };
}

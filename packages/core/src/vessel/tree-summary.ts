import { isVein, stepLengthsMm, SURE } from './walk';
import type { VesselTree } from './vessel-tree';
import { wayConfidences } from './way';

export interface TreeSummary {
  lengthMm: number;
  sureShare: number;
  joinedShare: number;
  sureWayShare: number;
  isTimed: boolean;
}

export function summariseTree(tree: VesselTree): TreeSummary {
  let [lengthMm, sureMm, arteryMm, joinedMm, sureWayMm] = [0, 0, 0, 0, 0];
  const ways = wayConfidences(tree);
  const isFed: boolean[] = [];
  stepLengthsMm(tree).forEach((stepMm, at) => {
    const node = tree.nodes[at];
    isFed.push(at === 0 || isFed[node.parent]);
    lengthMm += stepMm;
    if (node.confidence >= SURE) sureMm += stepMm;
    if (isVein(node)) return;
    arteryMm += stepMm;
    if (isFed[at]) joinedMm += stepMm;
    if (ways[at] >= SURE) sureWayMm += stepMm;
  });
  return {
    lengthMm,
    sureShare: lengthMm && sureMm / lengthMm,
    joinedShare: arteryMm ? joinedMm / arteryMm : 1,
    sureWayShare: arteryMm ? sureWayMm / arteryMm : 1,
    isTimed: tree.nodes.some(({ arrivalS }) => arrivalS !== null),
  };
}

import { isVein, stepLengthsMm, SURE } from './walk';
import type { VesselTree } from './vessel-tree';

export interface TreeSummary {
  lengthMm: number;
  sureShare: number;
  joinedShare: number;
  isTimed: boolean;
}

export function summariseTree(tree: VesselTree): TreeSummary {
  let [lengthMm, sureMm, arteryMm, joinedMm] = [0, 0, 0, 0];
  const isFed: boolean[] = [];
  stepLengthsMm(tree).forEach((stepMm, at) => {
    const node = tree.nodes[at];
    isFed.push(at === 0 || isFed[node.parent]);
    lengthMm += stepMm;
    if (node.confidence >= SURE) sureMm += stepMm;
    if (isVein(node)) return;
    arteryMm += stepMm;
    if (isFed[at]) joinedMm += stepMm;
  });
  return {
    lengthMm,
    sureShare: lengthMm && sureMm / lengthMm,
    joinedShare: arteryMm ? joinedMm / arteryMm : 1,
    isTimed: tree.nodes.some(({ arrivalS }) => arrivalS !== null),
  };
}

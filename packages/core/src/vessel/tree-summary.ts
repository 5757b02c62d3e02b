import { isVein, stepLengthsMm, SURE } from './walk';
import type { VesselTree } from './vessel-tree';
import { lacksSource, wayConfidences } from './way';

export interface TreeSummary {
  /** Without the pieces that lack a source. */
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
  const isStray = lacksSource(tree);
  stepLengthsMm(tree).forEach((stepMm, at) => {
    const node = tree.nodes[at];
    isFed.push(at === 0 || isFed[node.parent]);
    if (!isStray[at]) lengthMm += stepMm;
    if (!isStray[at] && node.confidence >= SURE) sureMm += stepMm;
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

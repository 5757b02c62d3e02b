import { VESSEL_TYPE, type VesselNode } from '../../tree';

/** Lets no node fill before the one that it is fed by. The `pinned` ones move those above them instead. */
export function orderArrivals(nodes: readonly VesselNode[], pinned: readonly number[]): void {
  for (const start of pinned) {
    for (let node = nodes[start]; node.parent >= 0; node = nodes[node.parent]) {
      if (isOutOfOrder(nodes[node.parent], node)) nodes[node.parent].arrivalS = node.arrivalS;
    }
  }
  for (const node of nodes) {
    if (node.parent >= 0 && isOutOfOrder(nodes[node.parent], node)) node.arrivalS = nodes[node.parent].arrivalS;
  }
}

/** Veins are rooted at their outlet, so there the child fills first. */
function isOutOfOrder(parent: VesselNode, { arrivalS, type }: VesselNode): boolean {
  if (arrivalS === null || parent.arrivalS === null) return false;
  return type === VESSEL_TYPE.vein ? arrivalS > parent.arrivalS : arrivalS < parent.arrivalS;
}

import { VESSEL_TYPE, type VesselNode } from './vessel-tree';

/** Veins are rooted at their outlet, so there a child fills before its parent. */
const senseOf = ({ type }: VesselNode): number => (type === VESSEL_TYPE.vein ? -1 : 1);

/** Along each unbroken run of nodes, the nearest arrivals that follow the flow (pooled adjacent violators). */
export function poolArrivals(nodes: readonly VesselNode[]): void {
  const pools: { start: number; count: number; meanS: number }[] = [];
  nodes.forEach((node, at) => {
    if (node.arrivalS === null) return;
    let pool = { start: at, count: 1, meanS: node.arrivalS };
    for (let last = pools.at(-1); last; last = pools.at(-1)) {
      const isNext = nodes[pool.start].parent === pool.start - 1;
      if (!isNext || senseOf(node) * (pool.meanS - last.meanS) >= 0) break;
      const count = last.count + pool.count;
      pool = {
        start: last.start,
        count,
        meanS: (last.count * last.meanS + pool.count * pool.meanS) / count,
      };
      pools.pop();
    }
    pools.push(pool);
  });
  for (const { start, count, meanS } of pools) {
    for (const node of nodes.slice(start, start + count)) node.arrivalS = meanS;
  }
}

/** Lets no node fill before the one that feeds it. The `pinned` ones move those above them instead. */
export function orderArrivals(nodes: readonly VesselNode[], pinned: readonly number[] = []): void {
  for (const start of pinned) {
    for (let node = nodes[start]; node.parent >= 0; node = nodes[node.parent]) {
      if (isOutOfOrder(nodes[node.parent], node)) nodes[node.parent].arrivalS = node.arrivalS;
    }
  }
  for (const node of nodes) {
    if (node.parent >= 0 && isOutOfOrder(nodes[node.parent], node))
      node.arrivalS = nodes[node.parent].arrivalS;
  }
}

function isOutOfOrder(parent: VesselNode, child: VesselNode): boolean {
  if (child.arrivalS === null || parent.arrivalS === null) return false;
  return senseOf(child) * (child.arrivalS - parent.arrivalS) < 0;
}

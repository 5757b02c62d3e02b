import { distance } from '../../../geometry';
import { bestOf } from '../../../math';
import { reverse, wayUp, type Forest, type ForestNode } from '../../../vessel';
import type { ImageFit } from '../fit/image-fit';
import { respace, UNJUDGED, type Bead } from '../strand';
import { ADOPT } from '../tuning';

/** Hangs the trees that found no likely link on the nearest fitting vessel of the inlet's. */
export function adoptOrphans(forest: Forest<Bead>, inlet: ForestNode<Bead>, fit: ImageFit): void {
  const { stepMm } = fit.scales;
  const children = forest.children();
  // A tree that was timed badly may be rooted wrongly, so each of its tips is tried too.
  let entries = forest.roots().flatMap((root) => {
    const tree = forest.subtree(root, children);
    if (root === inlet || tree.length < ADOPT.vesselBeads) return [];
    return tree
      .filter((end) => end === root || !children.has(end))
      .map((end) => ({ tree, end, way: wayUp(end), parent: inlet, offMm: Infinity }));
  });
  for (let newest = forest.subtree(inlet, children); entries.length;) {
    for (const entry of entries) {
      const reversedMm = (entry.way.length - 1) * stepMm;
      for (const parent of newest) {
        const offMm = misfitMm(parent, entry.end, fit) + ADOPT.mmPerReversedMm * reversedMm;
        if (offMm < entry.offMm) Object.assign(entry, { parent, offMm });
      }
    }
    const { tree, way, end, parent, offMm } = bestOf(entries, (entry) => -entry.offMm);
    if (offMm > ADOPT.longestAdoptionMm) break;
    reverse(way);
    const { position, arrivalS } = parent;
    const line = respace([{ ...end, position, arrivalS }, end], stepMm).slice(1, -1);
    forest.join(
      parent,
      line.map((bead) => ({ ...bead, chance: UNJUDGED })),
      end,
      0,
    );
    entries = entries.filter((entry) => entry.tree !== tree);
    newest = tree;
  }
}

function misfitMm(parent: Bead, child: Bead, fit: ImageFit): number {
  const gapMm = distance(parent.position, child.position) - parent.radiusMm;
  const lateMm = Math.max(0, parent.arrivalS - child.arrivalS) / fit.slownessSPerMm;
  const narrower = Math.max(0, Math.log2(child.radiusMm / parent.radiusMm));
  return (
    gapMm +
    Math.min(ADOPT.mmPerLateMm * lateMm, ADOPT.longestAdoptionMm / 2) +
    ADOPT.mmIfHalfAsWide * narrower
  );
}

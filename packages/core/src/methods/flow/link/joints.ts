import { distance } from '../../../geometry';
import type { Branch } from '../branch';
import type { ImageFit } from '../fit/image-fit';
import { respace, UNJUDGED, type Bead, type Strand } from '../strand';

/** A bead in a tree, with the chance that it hangs on the right bead. */
export interface Joint {
  bead: Bead;
  chance: number;
  children: Joint[];
}

/** A tree of so many beads is a vessel, and has a source. A smaller one may be a ghost. */
const VESSEL_BEADS = 20;
/** No straight line that is longer than this stands for a vessel. */
const LONGEST_ADOPTION_MM = 30;
/** A parent that fills 1 mm of travel too late, or is half as wide, counts as so much further. */
const MM_PER_LATE_MM = 0.15;
const MM_IF_HALF_AS_WIDE = 4;
/** So does each mm of vessel in which the flow would have to turn round. */
const MM_PER_REVERSED_MM = 0.25;

export function attach(parent: Joint, bridge: Strand, child: Joint, chance: number): void {
  child.chance = chance;
  parent.children.push(
    bridge.reduceRight((next, bead): Joint => ({ bead, chance, children: [next] }), child),
  );
}

/** Parents first. */
function jointsOf(roots: readonly Joint[]): Joint[] {
  const joints = [...roots];
  for (const { children } of joints) joints.push(...children);
  return joints;
}

/** Hangs the trees that found no likely link on the nearest fitting vessel. Returns the roots that are left. */
export function adoptOrphans(main: Joint, roots: readonly Joint[], fit: ImageFit): Joint[] {
  let entries = roots
    .filter((root) => root !== main && jointsOf([root]).length >= VESSEL_BEADS)
    .flatMap(waysToEnds)
    .map((way) => ({ way, end: way[way.length - 1], parent: main, offMm: Infinity }));
  const adopted = new Set<Joint>();
  for (let newest = main; entries.length;) {
    for (const joint of jointsOf([newest])) {
      for (const entry of entries) {
        const reversedMm = (entry.way.length - 1) * fit.scales.stepMm;
        const offMm = misfitMm(joint.bead, entry.end.bead, fit) + MM_PER_REVERSED_MM * reversedMm;
        if (offMm < entry.offMm) Object.assign(entry, { parent: joint, offMm });
      }
    }
    const { way, end, parent, offMm } = entries.reduce((a, b) => (b.offMm < a.offMm ? b : a));
    if (offMm > LONGEST_ADOPTION_MM) break;
    reverse(way);
    const { position, arrivalS } = parent.bead;
    const line = respace([{ ...end.bead, position, arrivalS }, end.bead], fit.scales.stepMm);
    attach(
      parent,
      line.slice(1, -1).map((bead) => ({ ...bead, chance: UNJUDGED })),
      end,
      0,
    );
    adopted.add(way[0]);
    entries = entries.filter((entry) => entry.way[0] !== way[0]);
    newest = end;
  }
  return roots.filter((root) => !adopted.has(root));
}

/** From a root to itself and to each of its tips: a tree that was timed badly may be rooted wrongly. */
function waysToEnds(root: Joint): Joint[][] {
  const joints = jointsOf([root]);
  const parents = new Map(joints.flatMap((joint) => joint.children.map((child) => [child, joint])));
  return [root, ...joints.filter(({ children }) => !children.length)].map((end) => {
    const way = [end];
    for (let joint = parents.get(end); joint; joint = parents.get(joint)) way.push(joint);
    return way.reverse();
  });
}

function reverse(way: readonly Joint[]): void {
  way.slice(1).forEach((child, at) => {
    way[at].children = way[at].children.filter((other) => other !== child);
    attach(child, [], way[at], child.chance);
  });
}

function misfitMm(parent: Bead, child: Bead, fit: ImageFit): number {
  const gapMm = distance(parent.position, child.position) - parent.radiusMm;
  const lateMm = Math.max(0, parent.arrivalS - child.arrivalS) / fit.slownessSPerMm;
  const narrower = Math.max(0, Math.log2(child.radiusMm / parent.radiusMm));
  return (
    gapMm +
    Math.min(MM_PER_LATE_MM * lateMm, LONGEST_ADOPTION_MM / 2) +
    MM_IF_HALF_AS_WIDE * narrower
  );
}

/** At each fork, a branch goes on into the child that feeds most iodine. Parents come first. */
export function branchesFrom(
  roots: readonly Joint[],
  inlet: Bead | null,
  isVein: boolean,
): Branch[] {
  const fed = new Map<Joint, number>();
  const fedBy = (joint: Joint): number => fed.get(joint) ?? 0;
  for (const joint of jointsOf(roots).reverse()) {
    joint.children.sort((a, b) => fedBy(b) - fedBy(a));
    fed.set(
      joint,
      joint.children.reduce((sum, child) => sum + fedBy(child), joint.bead.iodinePerMm),
    );
  }
  const starts = roots.map((joint): { joint: Joint; parent: Branch['parent'] } => ({
    joint,
    parent: null,
  }));
  const branches: Branch[] = [];
  for (const { joint: first, parent } of starts) {
    const joints = [first];
    for (const { children } of joints) joints.push(...children.slice(0, 1));
    const branch: Branch = {
      strand: joints.map(({ bead }) => bead),
      linkChances: joints.map(({ chance }) => chance),
      parent,
      isVein,
      isInlet: first.bead === inlet,
    };
    branches.push(branch);
    joints.forEach(({ children }, index) => {
      for (const joint of children.slice(1)) starts.push({ joint, parent: { branch, index } });
    });
  }
  return branches;
}

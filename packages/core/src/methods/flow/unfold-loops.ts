import { addScaled, distance, dot, normalise, subtract } from '../../geometry';
import { bestOf, meanOver } from '../../math';
import { Forest, isVein, wayUp } from '../../vessel';
import type { ImageFit } from './fit/image-fit';
import {
  beadBetween,
  respace,
  tangentAt,
  UNJUDGED,
  type Bead,
  type BeadTree,
  type Knot,
  type Strand,
} from './strand';
import { UNFOLD } from './tuning';

/**
 * The limbs of a tight loop, such as the siphon, can be traced as one stout stub, which the flow then
 * passes by. Each such stub is tried as a loop, and the shape that fits the runs better stays.
 */
export function unfoldLoops(tree: BeadTree, fit: ImageFit): BeadTree {
  const forest = new Forest(tree);
  let children = forest.children();
  const onward = (first: Knot, count: number): Knot[] => {
    const way = [first];
    for (let next; way.length < count && (next = children.get(way[way.length - 1]));)
      way.push(next[0]);
    return way;
  };
  const gone = new Set<Knot>();
  for (const fork of [...forest.knots]) {
    const [heir, side] = children.get(fork) ?? [];
    if (!side || gone.has(fork) || isVein(fork) || fork.isOutlined) continue;
    const stub = onward(side, UNFOLD.mostBeads);
    const whole = forest.subtree(side, children);
    const reach =
      Math.ceil((UNFOLD.reachRadii * fork.radiusMm) / fit.scales.stepMm) + UNFOLD.fewestBeads;
    const [before, after] = [wayUp(fork).slice(0, reach), onward(heir, 3 * reach)];
    const vessel = after.slice(reach);
    const isStout = iodineOf(stub) > UNFOLD.stoutShare * iodineOf(vessel);
    if (
      stub.length < UNFOLD.fewestBeads ||
      whole.length >= UNFOLD.mostBeads ||
      vessel.length < 2 * reach ||
      !isStout
    )
      continue;
    const parent = before[before.length - 1];
    const bypass = [...before.slice(0, -1).reverse(), ...after.slice(0, reach)];
    const loop = loopThrough(stub, parent, vessel);
    const replaced = [...bypass, ...whole];
    const folded = fit.takeOut(replaced);
    const fitted = fitLoop(loop, parent, vessel[0], fit);
    const unfolded = fit.takeOut(fitted);
    const isLoop = unfolded > folded;
    for (const bead of isLoop ? fitted : replaced) fit.add(bead);
    if (!isLoop) continue;
    const branches = bypass
      .flatMap((knot) => children.get(knot) ?? [])
      .filter((knot) => !replaced.includes(knot) && knot !== vessel[0]);
    forest.join(
      parent,
      fitted.map((bead) => ({ ...bead, type: fork.type })),
      vessel[0],
      UNFOLD.linkChance,
    );
    const laid = wayUp(vessel[0]).slice(0, fitted.length + 2);
    for (const branch of branches)
      branch.parent = bestOf(laid, ({ position }) => -distance(position, branch.position));
    for (const knot of replaced) gone.add(knot);
    forest.remove(gone);
    children = forest.children();
  }
  return forest.toGraph(({ iodinePerMm }) => iodinePerMm);
}

const iodineOf = (beads: Strand): number => meanOver(beads, ({ iodinePerMm }) => iodinePerMm);

/** Out along the stub on the parent's side, and back on the vessel's. */
function loopThrough(stub: Strand, parent: Bead, vessel: Strand): Strand {
  const [first] = vessel;
  const through = subtract(first.position, parent.position);
  const limb = (side: number): Bead[] =>
    stub.slice(UNFOLD.fewestBeads - 1).map(({ position }, at) => {
      const tangent = tangentAt(stub, at, UNFOLD.fewestBeads);
      const aside = normalise(addScaled(through, tangent, -dot(through, tangent)));
      const radiusMm = meanOver(vessel, (bead) => bead.radiusMm);
      return {
        position: addScaled(position, aside, side * UNFOLD.apartRadii * radiusMm),
        radiusMm,
        iodinePerMm: iodineOf(vessel),
        arrivalS: 0,
        chance: UNJUDGED,
      };
    });
  return [...limb(-1), ...limb(1).reverse()];
}

/** Respaced between the sweeps, since a loop grows as it opens. It is left shown. */
function fitLoop(loop: Strand, parent: Bead, child: Bead, fit: ImageFit): Strand {
  let beads = loop;
  for (let round = 0; round < UNFOLD.rounds; round++) {
    if (round) fit.takeOut(beads);
    beads = respace([parent, ...beads, child], fit.scales.stepMm).slice(1, -1);
    beads.forEach((bead, at) => {
      if (!round)
        bead.arrivalS = beadBetween(parent, child, (at + 1) / (beads.length + 1)).arrivalS;
      fit.add(bead);
    });
    fit.refine([beads], UNFOLD.sweeps);
  }
  return beads;
}

import { distance, type Vec3 } from '../geometry';
import {
  arteryOf,
  childrenOf,
  namedVessels,
  stepLengthsMm,
  subtreeOf,
  sumsOverSubtrees,
  VESSEL_TYPE,
  wayToRoot,
  type VesselNode,
  type VesselTree,
} from '../vessel';
import { placed, type Pose } from './pose';
import type { Territory } from './territory';

/** An artery's first segment starts this near to where the catalogue has its origin. */
const ORIGIN_REACH_MM = 14;
/** A fork is a division where the second branch feeds this share of the length beyond it. */
const DIVISION_SHARE = 0.2;
/** Lengths along the trunk, and distances from the midline. docs/catalogue.md states the rules. */
const M1 = { leastMm: 4, mostMm: 32, genuFromMidlineMm: 38 };
const M2 = { mostMm: 40, insulaFromMidlineMm: 47 };
const A1 = { mostMm: 22, nearMidlineMm: 1.5 };
const A2 = { leastMm: 12, mostMm: 45 };
const P1_MM = 8;
const P2 = { leastMm: 15, mostMm: 40 };
/** The carotid is followed this far down from where the catalogue ends, or to a branch this long. */
const NECK = { mostMm: 80, branchMm: 50 };
/** A shorter branch, such as the ophthalmic or the choroidal, is an ACA or MCA only at the carotid's end. */
const TWIG = { mostMm: 100, endMm: 4 };
/** No named vessel is shorter. An M1 that divides early is about this long. */
const LEAST_NAMED_MM = 4;
/** A rule's boundary is less sure than the artery that it divides. */
export const RULE_CONFIDENCE = 0.85;

interface Stop {
  node: number;
  alongMm: number;
  /** With x the distance from the midline. */
  place: Vec3;
  isDivision: boolean;
}

/** Narrows the arteries' names to segments, in place, and keeps the carotid's to one unbranched vessel. */
export function nameSegments(
  tree: VesselTree,
  pose: Pose,
  territories: readonly Territory[],
): void {
  const { nodes } = tree;
  const children = childrenOf(tree);
  const stepsMm = stepLengthsMm(tree);
  const fedMm = sumsOverSubtrees(tree, stepsMm);
  const placeOf = (node: number): Vec3 => {
    const [x, y, z] = placed(pose, nodes[node].position);
    return [Math.abs(x), y, z];
  };
  const isAlike = (a: number, b: number): boolean =>
    nodes[a].type === nodes[b].type && nodes[a].naming?.side === nodes[b].naming?.side;
  const onwardOf = (node: number): number[] =>
    children[node].filter((child) => isAlike(child, node)).sort((a, b) => fedMm[b] - fedMm[a]);
  const trunkFrom = (first: number): Stop[] => {
    const trunk: Stop[] = [];
    for (let node: number | undefined = first, alongMm = 0; node !== undefined;) {
      const onward = onwardOf(node);
      const isDivision = onward.length > 1 && fedMm[onward[1]] > DIVISION_SHARE * fedMm[node];
      trunk.push({ node, alongMm: (alongMm += stepsMm[node]), place: placeOf(node), isDivision });
      node = onward.at(0);
    }
    return trunk;
  };
  const give = (name: string, stops: readonly { node: number }[]): void => {
    for (const { node } of stops) {
      const { naming } = nodes[node];
      if (naming)
        nodes[node].naming = { ...naming, name, confidence: RULE_CONFIDENCE * naming.confidence };
    }
  };
  const overInsula = (end: number): { node: number }[] => {
    const reached = [{ node: end, alongMm: 0 }];
    for (const { node: from, alongMm: fromMm } of reached) {
      for (const node of onwardOf(from)) {
        const alongMm = fromMm + stepsMm[node];
        if (alongMm < M2.mostMm && placeOf(node)[0] < M2.insulaFromMidlineMm)
          reached.push({ node, alongMm });
      }
    }
    return reached.slice(1);
  };

  for (const { type, origin } of territories) {
    const starts = [...nodes.keys()]
      .filter(
        (at) => nodes[at].type === type && (nodes[at].parent < 0 || !isAlike(at, nodes[at].parent)),
      )
      .filter((at) => type === VESSEL_TYPE.ica || distance(placeOf(at), origin) < ORIGIN_REACH_MM)
      .sort((a, b) => fedMm[b] - fedMm[a]);
    for (const [rank, first] of starts.entries()) {
      if (starts.findIndex((other) => isAlike(other, first)) < rank) continue;
      const trunk = trunkFrom(first);
      if (type === VESSEL_TYPE.ica) {
        for (const { node } of trunk) onwardOf(node).slice(1).forEach(unname);
        unnameTwigs(trunk);
        nameNeck(first);
      } else if (type === VESSEL_TYPE.mca) {
        const m1 = upTo(trunk, endsM1);
        give('M2', overInsula(m1[m1.length - 1].node));
        give('M1', m1);
      } else if (type === VESSEL_TYPE.aca) {
        const [a1, a2] = splitAca(trunk);
        give('A1', a1);
        give('A2', a2);
      } else {
        // Where the carotid feeds it, what would be P1 is the communicating artery.
        const isFetal = wayToRoot(tree, first).some((at) => nodes[at].type === VESSEL_TYPE.ica);
        const p1 = upTo(trunk, ({ alongMm }) => alongMm >= P1_MM);
        give(isFetal ? 'PCom' : 'P1', p1);
        give('P2', upToDivision(trunk.slice(p1.length), P2));
      }
    }
  }

  function unname(first: number): void {
    const branch = [first];
    for (const node of branch) branch.push(...onwardOf(node));
    for (const node of branch) forget(nodes[node]);
  }

  function unnameTwigs(carotid: readonly Stop[]): void {
    carotid.forEach(({ node, alongMm }, at) => {
      const isEnd = carotid[carotid.length - 1].alongMm - alongMm < TWIG.endMm;
      for (const child of children[node]) {
        const isStump =
          isEnd && [VESSEL_TYPE.aca, VESSEL_TYPE.mca].some((type) => type === nodes[child].type);
        if (child === carotid[at + 1]?.node || isStump || fedMm[child] >= TWIG.mostMm) continue;
        for (const twig of subtreeOf(tree, child)) if (nodes[twig].naming) forget(nodes[twig]);
      }
    });
  }

  function nameNeck(first: number): void {
    const { naming } = nodes[first];
    for (
      let from = first, alongMm = 0;
      naming && alongMm < NECK.mostMm;
      from = nodes[from].parent
    ) {
      const { parent } = nodes[from];
      if (parent < 0 || nodes[parent].type !== VESSEL_TYPE.unknown) return;
      if (children[parent].some((child) => child !== from && fedMm[child] > NECK.branchMm)) return;
      alongMm += stepsMm[from];
      nodes[parent].type = VESSEL_TYPE.ica;
      nodes[parent].naming = { ...naming, confidence: RULE_CONFIDENCE * naming.confidence };
    }
  }
}

/** A segment that is too short to be one takes its artery's name, and such an artery none. */
export function forgetImplausible(tree: VesselTree): void {
  for (const isSegment of [true, false]) {
    for (const { name, nodes, lengthMm } of namedVessels(tree)) {
      if (lengthMm >= LEAST_NAMED_MM) continue;
      for (const node of nodes.map((at) => tree.nodes[at])) {
        const artery = arteryOf(node.type);
        if (!isSegment) forget(node);
        else if (node.naming && artery && artery !== name)
          node.naming = { ...node.naming, name: artery };
      }
    }
  }
}

export function forget(node: VesselNode): void {
  node.type = VESSEL_TYPE.unknown;
  delete node.naming;
}

/** With the stop that ends it; all of them if none does. */
function upTo(stops: readonly Stop[], isLast: (stop: Stop) => boolean): Stop[] {
  return stops.slice(0, stops.findIndex(isLast) + 1 || stops.length);
}

function upToDivision(stops: readonly Stop[], { leastMm, mostMm }: typeof P2): Stop[] {
  return upTo(
    stops,
    ({ alongMm, isDivision }) => alongMm - stops[0].alongMm >= (isDivision ? leastMm : mostMm),
  );
}

function endsM1({ alongMm, isDivision, place }: Stop): boolean {
  return alongMm >= (isDivision ? M1.leastMm : M1.mostMm) || place[0] >= M1.genuFromMidlineMm;
}

function splitAca(trunk: readonly Stop[]): [a1: Stop[], a2: Stop[]] {
  const first = upTo(trunk, ({ alongMm }) => alongMm >= A1.mostMm);
  const nearestMm = Math.min(...first.map(({ place }) => place[0]));
  const a1 = upTo(first, ({ place }) => place[0] <= nearestMm + A1.nearMidlineMm);
  const next = upToDivision(trunk.slice(a1.length), A2);
  const frontMm = Math.min(...next.map(({ place }) => place[1]));
  return [a1, upTo(next, ({ place }) => place[1] === frontMm)];
}

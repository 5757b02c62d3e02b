import { distance, type Motion } from '../geometry';
import { runsOf } from '../math';
import { Marks, marksAlong } from '../register';
import {
  isVein,
  movedVessels,
  outwardShare,
  stretchesOf,
  type Lesion,
  type VesselModel,
  type VesselNode,
} from '../vessel';
import type { Injected } from './injected';
import { JOINT } from './tuning';

export interface Member {
  injected: Injected;
  /** Into the joint model's frame. */
  motion: Motion;
}

/** Several injections as one model. Members count from 0, in the order given. */
export interface JointModel extends Pick<VesselModel, 'tree' | 'regions'> {
  /** By node: the members that fill it. More than one is cross-filling. */
  filledBy: number[][];
  /** By region. */
  regionsFilledBy: number[][];
  feeders: { member: number; number: number; diameterMm: number; confidence: number }[];
}

/** Each member's arrivals are counted from its own inlet's, which is put at `inletS`. */
export function joinInjections(members: readonly Member[], inletS = 0): JointModel {
  const joint: JointModel = {
    tree: { nodes: [] },
    regions: [],
    filledBy: [],
    regionsFilledBy: [],
    feeders: [],
  };
  members.forEach(({ injected, motion }, member) => {
    const { tree, regions } = movedVessels(motion, injected.model);
    const laterS = inletS - (tree.nodes[0]?.arrivalS ?? 0);
    const timed = <Item extends { arrivalS: number | null }>(item: Item): Item => ({
      ...item,
      arrivalS: item.arrivalS === null ? null : item.arrivalS + laterS,
    });
    const twins = twinsIn(joint.tree.nodes, tree.nodes);
    const places: number[] = [];
    tree.nodes.forEach((node, at) => {
      const twin = twins.get(node);
      if (twin !== undefined && !joint.filledBy[twin].includes(member))
        joint.filledBy[twin].push(member);
      places[at] =
        twin ?? joint.tree.nodes.push({ ...timed(node), parent: places[node.parent] ?? -1 }) - 1;
      joint.filledBy[places[at]] ??= [member];
    });
    for (const region of regions) addRegion(joint, timed(region), member);
    const found = injected.report?.malformation;
    for (const { role, number, diameterMm, confidence } of found && 'vessels' in found
      ? found.vessels
      : [])
      if (role === 'feeder') joint.feeders.push({ member, number, diameterMm, confidence });
  });
  return joint;
}

/** For each node that is drawn already, the index of that one. */
function twinsIn(drawn: VesselNode[], nodes: VesselNode[]): Map<VesselNode, number> {
  const { mm, deg, fewestNodes, gapNodes } = JOINT.same;
  const marks = new Marks(marksAlong(stretchesOf({ nodes: drawn })));
  const indices = new Map(drawn.map(({ position }, at) => [position, at]));
  const twins = new Map<VesselNode, number>();
  for (const stretch of stretchesOf({ nodes })) {
    const found = marksAlong([stretch]).map((mark, at) => {
      const twin = indices.get(marks.all[marks.beside(mark, mm, deg)]?.position);
      return twin !== undefined && isVein(drawn[twin]) === isVein(stretch[at]) ? twin : undefined;
    });
    const bridged = found.map((twin, at) => {
      const [before, after] = [
        found.slice(Math.max(0, at - gapNodes), at),
        found.slice(at, at + gapNodes + 1),
      ];
      return (
        twin ??
        (after.some((one) => one !== undefined)
          ? before.findLast((one) => one !== undefined)
          : undefined)
      );
    });
    for (const run of runsOf([...bridged.keys()], (at) => bridged[at] !== undefined)) {
      if (run.length < fewestNodes) continue;
      for (const at of run) twins.set(stretch[at], bridged[at] ?? 0);
    }
  }
  return twins;
}

/** Of two that overlap the larger stays, since each injection may fill only a part of a nidus. */
function addRegion({ regions, regionsFilledBy }: JointModel, region: Lesion, member: number): void {
  const sizeOf = ({ halfLengthsMm: [a, b, c] }: Lesion): number => a * b * c;
  const at = regions.findIndex(
    (other) =>
      outwardShare(other, region.centre) < 1 ||
      outwardShare(region, other.centre) < 1 ||
      (other.isNidus &&
        region.isNidus &&
        distance(other.centre, region.centre) <
          Math.cbrt(sizeOf(other)) + Math.cbrt(sizeOf(region))),
  );
  if (at < 0) return void regionsFilledBy.splice(regions.push(region) - 1, 0, [member]);
  const isNidus = regions[at].isNidus ?? region.isNidus;
  regions[at] = { ...(sizeOf(region) > sizeOf(regions[at]) ? region : regions[at]), isNidus };
  regionsFilledBy[at].push(member);
}

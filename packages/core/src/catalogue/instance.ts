import { add, distance, length, scale, subtract, type Vec3 } from '../geometry';
import { childrenOf, stepLengthsMm, sumsOverSubtrees, type VesselTree } from '../vessel';
import type { Furcation } from './catalogue';

/** Each fragment is sampled at both ends and at equal steps between: the paper's M + 1. */
const TRIPLETS = 4;
/** Directions are counted in tenths, and radii in tenths of a mm. */
export const TENTHS = 10;
/** Directions are taken over this many nodes, about 3 mm. */
const SPAN = 4;

/** A fragment holds 7 figures a triplet: its offset from the first point in mm, tangent and radius. */
export const FRAGMENT_FIGURES = { chord: 7 * (TRIPLETS - 1) };
/**
 * A furcation holds its place in mm, and the logarithm of the length that it feeds in tenths. A fork
 * adds the directions of its two largest daughters, less that of its parent.
 */
export const FURCATION_FIGURES = { fed: 3, turns: 4 };

/** A furcation of one tree, with the fragment that leads to it. Parents come first. */
export interface Joint extends Pick<Furcation, 'kind' | 'type'> {
  parent: number;
  figures: number[];
  /** The tree's nodes from the parent joint to this one. */
  way: number[];
  wayFigures: number[];
  lengthMm: number;
}

export const vectorAt = (figures: readonly number[], at: number): Vec3 => [
  figures[at],
  figures[at + 1],
  figures[at + 2],
];

/** The paper's instance graph of a tree. A change of artery without a fork is a furcation too. */
export function jointsOf(tree: VesselTree): Joint[] {
  const { nodes } = tree;
  const children = childrenOf(tree);
  const stepsMm = stepLengthsMm(tree);
  const fedMm = sumsOverSubtrees(tree, stepsMm);
  const wayFrom = (from: number, first: number): number[] => {
    const way = [from, first];
    for (let at = first; children[at].length === 1; way.push((at = children[at][0]))) {
      if (nodes[children[at][0]].type !== nodes[at].type) break;
    }
    return way;
  };
  const heading = (way: readonly number[], from: number, to: number): Vec3 => {
    const [start, end] = [way[Math.max(from, 0)], way[Math.min(to, way.length - 1)]];
    const step = subtract(nodes[end].position, nodes[start].position);
    return scale(step, TENTHS / (length(step) || 1));
  };
  const open = [...nodes.keys()]
    .filter((node) => nodes[node].parent < 0 && children[node].length)
    .map((node) => ({ parent: -1, way: [node] }));
  const joints: Joint[] = [];
  for (const { parent, way } of open) {
    const node = way[way.length - 1];
    const onward = children[node]
      .toSorted((a, b) => fedMm[b] - fedMm[a])
      .map((child) => wayFrom(node, child));
    const kind = parent < 0 ? 'root' : onward.length ? 'fork' : 'tip';
    const against = scale(heading(way, way.length - 1 - SPAN, way.length), -1);
    const daughters = kind === 'fork' ? [onward[0], onward[1] ?? onward[0]] : [];
    const alongMm = way.map(() => 0);
    way.slice(1).forEach((at, before) => (alongMm[before + 1] = alongMm[before] + stepsMm[at]));
    const lengthMm = alongMm[way.length - 1];
    const triplet = (_: unknown, step: number): number[] => {
      const wantedMm = (lengthMm * step) / (TRIPLETS - 1) - 1e-6;
      const at = alongMm.findIndex((mm) => mm >= wantedMm);
      const { position, radiusMm } = nodes[way[at]];
      const tangent = heading(way, at - SPAN / 2, at + SPAN / 2);
      return [...subtract(position, nodes[way[0]].position), ...tangent, TENTHS * radiusMm];
    };
    open.push(...onward.map((next) => ({ parent: joints.length, way: next })));
    joints.push({
      kind,
      type: nodes[node].type,
      parent,
      figures: [
        ...nodes[node].position,
        TENTHS * Math.log(1 + fedMm[node]),
        ...daughters.flatMap((daughter) => add(heading(daughter, 0, SPAN), against)),
      ],
      way,
      wayFigures: Array.from({ length: TRIPLETS }, triplet).flat(),
      lengthMm,
    });
  }
  return joints;
}

/** The root mean square distance in mm between two fragments' points, with their starts together. */
export function shapeGapMm(a: readonly number[], b: readonly number[]): number {
  let squares = 0;
  for (let at = 7; at < a.length; at += 7)
    squares += distance(vectorAt(a, at), vectorAt(b, at)) ** 2;
  return Math.sqrt(squares / (TRIPLETS - 1));
}

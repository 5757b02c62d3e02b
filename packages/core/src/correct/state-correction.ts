import type { Anchor, Correction } from '../trace';
import { stretchAround, SURE, titleOf, type VesselModel, type VesselName } from '../vessel';
import type { Choice } from './alternatives';
import { anchorAt, anchorOf } from './anchor';

/** Every so many nodes, about 2 mm, so that a course cannot be mistaken for its neighbour. */
const NODES_PER_ANCHOR = 3;

function courseThrough(model: VesselModel, nodes: readonly number[]): Anchor[] {
  return nodes
    .filter((_, at) => at % NODES_PER_ANCHOR === 0 || at === nodes.length - 1)
    .map((node) => anchorOf(model, node));
}

/** What a click on a node means: a doubtful stretch, or else the vessel from fork to fork. */
export function stretchAt({ tree }: VesselModel, node: number): number[] {
  const isDoubtful = (other: number): boolean => tree.nodes[other].confidence < SURE;
  return stretchAround(tree, node, isDoubtful(node) ? isDoubtful : undefined);
}

/** The vessel from fork to fork around a node, as far as it has that node's name. */
export function branchAt({ tree }: VesselModel, node: number): number[] {
  const titleAt = (at: number): string | undefined => {
    const { naming } = tree.nodes[at];
    return naming && titleOf(naming);
  };
  return stretchAround(tree, node, (other) => titleAt(other) === titleAt(node));
}

export function verdictOn(
  model: VesselModel,
  nodes: readonly number[],
  kind: 'ghost' | 'confirm',
): Correction {
  return { kind, course: courseThrough(model, nodes) };
}

export const nameFor = (
  model: VesselModel,
  nodes: readonly number[],
  beyond: boolean,
  to: VesselName | null,
): Correction => ({
  kind: 'name',
  course: courseThrough(model, nodes),
  beyond,
  to,
});

export const inletAt = (model: VesselModel, node: number): Correction => ({
  kind: 'inlet',
  at: anchorOf(model, node),
});

export const attachment = (model: VesselModel, branch: number, to: number): Correction => ({
  kind: 'attach',
  branch: anchorOf(model, branch),
  to: anchorOf(model, to),
});

export const choosing = (model: VesselModel, { branch, to, via }: Choice): Correction => ({
  kind: 'attach',
  branch: anchorOf(model, branch),
  to: anchorOf(model, to),
  via: via.map((position) => anchorAt(model.planes, { position, arrivalS: null })),
});

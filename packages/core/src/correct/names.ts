import {
  arteryOf,
  isVein,
  STANDARD_NAMES,
  titleOf,
  VESSEL_TYPE,
  type VesselName,
  type VesselNode,
} from '../vessel';
import type { Knot } from './edited-tree';

/** Of a name that a traced branch takes from its parent. */
const INHERITED = 0.8;

/** Null makes them unknown. The user's own words leave a vessel in its artery. */
export function giveName(knots: Iterable<Knot>, name: VesselName | null): boolean {
  const chosen = [...knots];
  for (const knot of chosen) {
    knot.naming = name ? { ...name, confidence: 1 } : undefined;
    if (name) knot.type = STANDARD_NAMES.get(name.name)?.type ?? knot.type;
    else if (!isVein(knot)) knot.type = VESSEL_TYPE.unknown;
  }
  return chosen.length > 0;
}

export const knotsCalled = (knots: readonly Knot[], title: string): Knot[] =>
  knots.filter(({ naming }) => naming && titleOf(naming) === title);

/** After edits: a new branch belongs to its parent's artery, and a name goes when its type does. */
export function mendNames(nodes: VesselNode[]): void {
  for (const node of nodes) {
    const standard = node.naming && STANDARD_NAMES.get(node.naming.name);
    if (standard && standard.type !== node.type) node.naming = undefined;
    const parent = nodes[node.parent]?.naming && nodes[node.parent];
    if (node.naming || !parent?.naming || parent.type !== node.type) continue;
    const name = arteryOf(node.type);
    if (node.type === VESSEL_TYPE.ica) node.type = VESSEL_TYPE.unknown;
    else if (name)
      node.naming = {
        name,
        side: parent.naming.side,
        confidence: Math.min(INHERITED, parent.naming.confidence),
      };
  }
}

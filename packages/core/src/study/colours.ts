import type { ColourScale, Rgb } from '../projector';
import { together, type VesselModel } from '../vessel';
import type { FollowUp } from './follow-up';
import type { JointModel } from './joint';

/** Okabe and Ito's, which colour-blind readers tell apart. */
const INJECTION_COLOURS: readonly Rgb[] = [
  [230, 159, 0],
  [86, 180, 233],
  [0, 158, 115],
  [204, 121, 167],
  [213, 94, 0],
  [0, 114, 178],
];
export const colourOfMember = (member: number): Rgb =>
  INJECTION_COLOURS[member % INJECTION_COLOURS.length];
export const CROSS_FILLING: Rgb = [245, 245, 245];
export const CHANGE_COLOURS: Record<'kept' | 'gained' | 'lost', Rgb> = {
  kept: [150, 150, 150],
  gained: [86, 180, 233],
  lost: [213, 94, 0],
};

/** Vessels, with three bytes for each node and each region. */
export type Painted = Pick<VesselModel, 'tree' | 'regions'> & {
  colours: Pick<ColourScale, 'nodes' | 'regions'>;
};

/** `numbers` gives each member the number that its colour goes by. */
export function paintJoint(
  { tree, regions, filledBy, regionsFilledBy }: JointModel,
  numbers?: readonly number[],
): Painted {
  const paint = (all: number[][]): Uint8Array =>
    Uint8Array.from(
      all.flatMap(([member, other]) =>
        other === undefined ? colourOfMember(numbers?.[member] ?? member) : CROSS_FILLING,
      ),
    );
  return { tree, regions, colours: { nodes: paint(filledBy), regions: paint(regionsFilledBy) } };
}

/** The later vessels, and those of the earlier that are lost. */
export function paintFollowUp(
  { before, lost, gained }: FollowUp,
  after: Pick<VesselModel, 'tree' | 'regions'>,
): Painted {
  const places = new Map(lost.nodes.toSorted((a, b) => a - b).map((node, at) => [node, at]));
  const gone = [...places.keys()].map((at) => ({
    ...before.nodes[at],
    arrivalS: null,
    parent: places.get(before.nodes[at].parent) ?? -1,
  }));
  const isGained = new Set(gained.nodes);
  const colours = [
    ...after.tree.nodes.map((_, at) => CHANGE_COLOURS[isGained.has(at) ? 'gained' : 'kept']),
    ...gone.map(() => CHANGE_COLOURS.lost),
  ];
  return {
    tree: together([after.tree, { nodes: gone }]),
    regions: after.regions,
    colours: {
      nodes: Uint8Array.from(colours.flat()),
      regions: Uint8Array.from(after.regions.flatMap(() => CHANGE_COLOURS.kept)),
    },
  };
}

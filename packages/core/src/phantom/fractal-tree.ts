import { addScaled, cross, normalise, scale, subtract, toRadians, type Vec3 } from '../geometry';
import type { VesselNode, VesselTree } from '../vessel';
import { Random } from './random';
import { TreeBuilder } from './tree-builder';

interface Level {
  branchesPerParent: number;
  lengthMm: number;
  /** The range of angles from the parent's direction. */
  anglesDeg: readonly [number, number];
  /** The stretch of the parent that carries them, as shares of its length. */
  along: readonly [number, number];
}

/** The total length grows about 1 : 8 : 25, like the bushes of Frisken et al., Table I. */
const LEVELS: readonly Level[] = [
  { branchesPerParent: 6, lengthMm: 95, anglesDeg: [12, 42], along: [0.3, 1] },
  { branchesPerParent: 18, lengthMm: 38, anglesDeg: [30, 60], along: [0.2, 0.95] },
  { branchesPerParent: 6, lengthMm: 16, anglesDeg: [30, 60], along: [0.2, 0.9] },
];

const TRUNK = { lengthMm: 25, radiusMm: 2.5 };
/** The paper's bolus keeps one speed throughout; this one is typical of cerebral arteries. */
const SPEED_MM_PER_S = 120;
/** Successive branches turn by the golden angle, as on a plant, so that none hides another. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const BENDS_PER_BRANCH = 4;
const BEND_RADIANS = 0.25;
const TIP_RADIUS_SHARE = 0.45;

/** A head-sized bush, centred on the origin. Each level adds to the tree of the level before. */
export function fractalTree({ levels, seed }: { levels: 1 | 2 | 3; seed: number }): VesselTree {
  const random = new Random(seed);
  const tree = new TreeBuilder([0, 0, 0], TRUNK.radiusMm);
  let parents = [
    tree.addVessel(0, {
      through: [[0, 0, TRUNK.lengthMm]],
      radiusMm: [TRUNK.radiusMm, 0.8 * TRUNK.radiusMm],
      speedMmPerS: SPEED_MM_PER_S,
    }),
  ];
  for (const level of LEVELS.slice(0, levels)) {
    parents = parents.flatMap((parent) => addBranches(tree, parent, level, random));
  }
  return { nodes: centred(tree.nodes) };
}

function addBranches(
  tree: TreeBuilder,
  parent: readonly number[],
  level: Level,
  random: Random,
): number[][] {
  const [first, last] = level.along;
  const firstTurn = random.between(0, 2 * Math.PI);
  return Array.from({ length: level.branchesPerParent }, (_, index) => {
    const share = first + ((last - first) * index) / (level.branchesPerParent - 1);
    const from = parent[Math.round(share * (parent.length - 1))];
    let { position } = tree.nodes[from];
    let heading = tilted(
      tree.directionAt(from),
      toRadians(random.between(...level.anglesDeg)),
      firstTurn + index * GOLDEN_ANGLE,
    );
    const stepMm = (level.lengthMm * random.between(0.75, 1.15)) / BENDS_PER_BRANCH;
    const through = Array.from({ length: BENDS_PER_BRANCH }, () => {
      position = addScaled(position, heading, stepMm);
      heading = normalise(addScaled(heading, random.direction(), BEND_RADIANS));
      return position;
    });
    const radiusMm = tree.nodes[from].radiusMm * random.between(0.55, 0.8);
    return tree.addVessel(from, {
      through,
      radiusMm: [radiusMm, TIP_RADIUS_SHARE * radiusMm],
      speedMmPerS: SPEED_MM_PER_S,
    });
  });
}

/** The direction at the angle `tilt` from `axis`, and `turn` around it. */
function tilted(axis: Vec3, tilt: number, turn: number): Vec3 {
  const side = normalise(cross(axis, Math.abs(axis[0]) < 0.5 ? [1, 0, 0] : [0, 1, 0]));
  const outward = addScaled(scale(side, Math.cos(turn)), cross(axis, side), Math.sin(turn));
  return addScaled(scale(axis, Math.cos(tilt)), outward, Math.sin(tilt));
}

function centred(nodes: readonly VesselNode[]): VesselNode[] {
  const middle = (axis: number): number => {
    const sorted = Float64Array.from(nodes, ({ position }) => position[axis]).sort();
    return (sorted[0] + sorted[sorted.length - 1]) / 2;
  };
  const centre: Vec3 = [middle(0), middle(1), middle(2)];
  return nodes.map((node) => ({ ...node, position: subtract(node.position, centre) }));
}

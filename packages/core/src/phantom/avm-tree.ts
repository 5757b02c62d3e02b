import {
  add,
  addScaled,
  cross,
  distance,
  normalise,
  scale,
  subtract,
  type Vec3,
} from '../geometry';
import { VESSEL_TYPE, type Ellipsoid, type VesselNode, type VesselTree } from '../vessel';
import { growTangle, onBorder, randomNidus } from './nidus';
import { Random } from './random';
import { TreeBuilder } from './tree-builder';

/** What is true of a simulated malformation. Each vessel is its nodes in the true tree. */
export interface TrueMalformation {
  nidus: Ellipsoid;
  feeders: number[][];
  inPassage: number[];
  vein: number[];
}

export interface AvmAnatomy extends VesselTree {
  /** The nidus's channels, which show in the images and are no part of the true tree. */
  tangle: VesselTree;
  malformation: TrueMalformation;
}

/** A shunt draws blood faster than the brain does. */
const SPEED_MM_PER_S = { trunk: 220, feeder: 190, normal: 110, vein: 130 };
/** Between the walls of any two vessels, away from the trunk. They overlap freely in the images. */
const CLEARANCE_MM = 2;
const NEAR_TRUNK_MM = 9;
/** How far a vessel strays from its course at each bend. */
const WINDING_MM = 4;

/** A trunk, two feeders, an artery in passage, a bystander, a nidus and its vein. The seed varies all. */
export function avmTree(seed: number): AvmAnatomy {
  // Apart from the stream that makes the head and the noise.
  const random = new Random(~seed);
  for (;;) {
    const anatomy = drawAnatomy(random);
    if (anatomy) return anatomy;
  }
}

/** Null if two vessels collide. */
function drawAnatomy(random: Random): AvmAnatomy | null {
  const within = (mm: number): number => random.between(-mm, mm);
  const astray = (point: Vec3): Vec3 => addScaled(point, random.direction(), WINDING_MM);
  const halfway = (a: Vec3, b: Vec3): Vec3 => astray(scale(add(a, b), 0.5));
  const nidus = randomNidus([within(28), within(28), random.between(8, 26)], random);
  const inlet: Vec3 = [within(10), within(10), -62];
  const top: Vec3 = [within(10), within(10), random.between(-26, -18)];
  const tree = new TreeBuilder(inlet, 2.3);
  const trunk = tree.addVessel(0, {
    through: [halfway(inlet, top), top],
    radiusMm: [2.3, 1.9],
    speedMmPerS: SPEED_MM_PER_S.trunk,
  });
  const branch = (through: Vec3[], radiusMm: number, speedMmPerS: number, at = 1): number[] => {
    const from = trunk[Math.round(at * (trunk.length - 1))];
    return tree.addVessel(from, {
      through: [halfway(tree.nodes[from].position, through[0]), ...through],
      radiusMm: [radiusMm, 0.85 * radiusMm],
      speedMmPerS,
    });
  };

  // The three arteries meet the nidus about a third of a turn apart, round the line from the trunk.
  const onward = normalise(subtract(nidus.centre, top));
  const across = normalise(cross(onward, random.direction()));
  const [first, second, third] = [0, 1, 2].map((place) => {
    const angle = (place * 2 * Math.PI) / 3 + within(0.4);
    return addScaled(scale(across, Math.cos(angle)), cross(onward, across), Math.sin(angle));
  });
  const feeders = [first, second].map((side, at) => {
    const facing = normalise(addScaled(side, onward, -random.between(0.2, 1)));
    const through = [onBorder(nidus, facing, 11), onBorder(nidus, facing, -1)];
    const radiusMm = random.between(0.95, 1.4);
    return branch(through, radiusMm, SPEED_MM_PER_S.feeder, at ? random.between(0.65, 0.9) : 1);
  });
  const touch = onBorder(nidus, third, random.between(-1, 1));
  const beside = (alongMm: number, outMm: number): Vec3 =>
    addScaled(addScaled(touch, onward, alongMm), third, outMm);
  const inPassage = branch(
    [beside(-12, 2), touch, beside(12, 1), astray(beside(24, 6)), astray(beside(36, 12))],
    random.between(0.75, 1.05),
    SPEED_MM_PER_S.normal,
  );
  const away = normalise([-onward[0] + within(0.5), -onward[1] + within(0.5), 0.6]);
  const bystander = branch(
    [25, 45].map((mm) => astray(addScaled(top, away, mm))),
    random.between(0.8, 1.2),
    SPEED_MM_PER_S.normal,
    random.between(0.7, 1),
  );

  const leaving = normalise(addScaled(onward, random.direction(), 0.9));
  const exit = onBorder(nidus, leaving, -1);
  const entries = feeders.map((feeder) => tree.nodes[feeder[feeder.length - 1]]);
  const twigFrom = tree.nodes[tree.nearestNode(touch)];
  const { tangle, drainedS } = growTangle(nidus, entries, twigFrom, exit, random);
  const bend = onBorder(nidus, leaving, 12);
  const outlet = addScaled(bend, normalise(addScaled(leaving, random.direction(), 1)), 32);
  const course = [outlet, halfway(outlet, bend), bend, exit];
  const vein = addVein(tree.nodes, course, random.between(1.6, 2.3), drainedS);

  const vessels = [...feeders, inPassage, bystander, vein].map((vessel) =>
    vessel
      .map((at) => tree.nodes[at])
      .filter(({ position }) =>
        trunk.every((at) => distance(tree.nodes[at].position, position) > NEAR_TRUNK_MM),
      ),
  );
  if (vessels.some((a, at) => vessels.slice(at + 1).some((b) => collide(a, b)))) return null;
  return { nodes: tree.nodes, tangle, malformation: { nidus, feeders, inPassage, vein } };
}

/** Rooted at its outlet, where the course starts. The bolus enters its other end at `drainedS`. */
function addVein(
  nodes: VesselNode[],
  [outlet, ...through]: Vec3[],
  radiusMm: number,
  drainedS: number,
): number[] {
  const vein = new TreeBuilder(outlet, 1.1 * radiusMm, VESSEL_TYPE.vein);
  vein.addVessel(0, {
    through,
    radiusMm: [1.1 * radiusMm, radiusMm],
    speedMmPerS: SPEED_MM_PER_S.vein,
  });
  const outletS = drainedS + (vein.nodes[vein.nodes.length - 1].arrivalS ?? 0);
  const start = nodes.length;
  return vein.nodes.map((node) => {
    const parent = node.parent < 0 ? -1 : start + node.parent;
    return nodes.push({ ...node, parent, arrivalS: outletS - (node.arrivalS ?? 0) }) - 1;
  });
}

const collide = (first: readonly VesselNode[], second: readonly VesselNode[]): boolean =>
  first.some((a) =>
    second.some((b) => distance(a.position, b.position) < a.radiusMm + b.radiusMm + CLEARANCE_MM),
  );

import {
  addScaled,
  createView,
  distance,
  mmPerPixelAt,
  project,
  standardOrientation,
  type Vec3,
  type View,
} from '../../../geometry';
import { floatImage, gaussianBlur, pack } from '../../../image';
import { addContrast, projectVessels } from '../../../phantom/contrast';
import { Random } from '../../../phantom/random';
import { TreeBuilder } from '../../../phantom/tree-builder';
import type { Centerline } from '../../../trace';
import { stretchesOf, type VesselNode, type VesselTree } from '../../../vessel';
import type { TimedPlane } from '../../../calibrate/timed-plane';
import type { IodineField } from '../iodine/field';

const SIZE = { rows: 160, columns: 160 };
const NOISE = 0.004;
/** The phantom's attenuation per mm of lumen. */
export const CONCENTRATION = 0.085;

export const INLET: Vec3 = [0, 0, -30];
export const FORK: Vec3 = [1, 1, -8];
export const LEFT_TIP: Vec3 = [24, 14, 24];
export const RIGHT_TIP: Vec3 = [-22, -18, 27];

export function vessel(from: Vec3, through: Vec3[], radiusMm: number, startS: number): VesselTree {
  const tree = new TreeBuilder(from, radiusMm);
  tree.addVessel(0, { through, radiusMm: [radiusMm, radiusMm], speedMmPerS: 100 });
  return delayed(tree, startS);
}

/** A trunk of radius 1.8 mm, which forks into a left branch of 0.8 mm and a slower right one of 0.55 mm. */
export function fork(): VesselTree {
  const tree = new TreeBuilder(INLET, 1.8);
  tree.addVessel(0, { through: [[2, -1, -19], FORK], radiusMm: [1.8, 1.8], speedMmPerS: 200 });
  const end = tree.nearestNode(FORK);
  tree.addVessel(end, { through: [[12, 4, 6], LEFT_TIP], radiusMm: [0.8, 0.8], speedMmPerS: 130 });
  tree.addVessel(end, {
    through: [[-8, -9, 8], RIGHT_TIP],
    radiusMm: [0.55, 0.55],
    speedMmPerS: 80,
  });
  return delayed(tree, 1);
}

function delayed({ nodes }: VesselTree, byS: number): VesselTree {
  return { nodes: nodes.map((node) => ({ ...node, arrivalS: byS + (node.arrivalS ?? 0) })) };
}

/** By default a frontal and a lateral run, already subtracted. `gain` scales the contrast and the noise alike. */
export function planesOf(
  trees: VesselTree[],
  { gain = 1, frameCount = 18, anglesDeg = [0, 90] } = {},
): TimedPlane[] {
  const random = new Random(1);
  const timesS = Array.from({ length: frameCount }, (_, frame) => frame / 4);
  return anglesDeg.map((primaryAngleDeg): TimedPlane => {
    const angles = { primaryAngleDeg, secondaryAngleDeg: 0 };
    const distances = { sourceToDetectorMm: 1150, sourceToIsocentreMm: 760 };
    const orientation = standardOrientation(angles);
    const view = createView(
      { ...angles, ...distances, pixelSpacingMm: [0.68, 0.68], orientation },
      SIZE,
    );
    const discs = trees.flatMap((tree) => projectVessels(tree, view));
    const frames = timesS.map((timeS) => {
      const frame = floatImage(SIZE);
      addContrast(frame.values, SIZE.columns, discs, timeS);
      return gaussianBlur(frame, 0.6).values.map(
        (value) => gain * (value + NOISE * random.normal()),
      );
    });
    const shifts = timesS.map(() => ({ x: 0, y: 0 }));
    const run = {
      ...SIZE,
      timesS,
      frames: frames.map((values) => pack({ ...SIZE, values })),
      shifts,
      noise: gain * NOISE,
      fullestFrame: 7,
      warnings: [],
    };
    return {
      name: `${primaryAngleDeg}.dcm`,
      view,
      startS: 0,
      lines: trees.flatMap(stretchesOf).map((nodes) => lineAlong(nodes, view, 'detected')),
      subtracted: { ...run, kind: 'subtracted', maskFrames: [], hasBolus: true },
    };
  });
}

export function lineAlong(
  nodes: readonly VesselNode[],
  view: View,
  origin: Centerline['origin'],
): Centerline {
  const points = nodes.map(({ position, radiusMm, arrivalS }) => ({
    ...project(view, position),
    radiusPx: radiusMm / mmPerPixelAt(view, position),
    arrivalS,
  }));
  return { id: origin, origin, points };
}

/** Points scattered through the lumens, except where `isMissing`. */
export function fieldOf(
  trees: VesselTree[],
  { gain = 1, isMissing = (() => false) as (position: Vec3) => boolean } = {},
): IodineField {
  const random = new Random(2);
  const voxels = trees.flatMap(({ nodes }) =>
    nodes.flatMap(({ position, parent, radiusMm, arrivalS }) => {
      if (parent < 0 || isMissing(position)) return [];
      const lumenMm3 = Math.PI * radiusMm ** 2 * distance(position, nodes[parent].position);
      const length = Math.ceil(40 * lumenMm3);
      return Array.from({ length }, () => ({
        position: addScaled(
          position,
          random.direction(),
          radiusMm * Math.cbrt(random.between(0, 1)),
        ),
        iodine: (gain * CONCENTRATION * lumenMm3) / length,
        arrivalS: arrivalS ?? 0,
      }));
    }),
  );
  return {
    count: voxels.length,
    voxelMm: 0.45,
    positionsMm: Float32Array.from(voxels.flatMap(({ position }) => position)),
    iodine: Float32Array.from(voxels, ({ iodine }) => iodine),
    arrivalS: Float32Array.from(voxels, ({ arrivalS }) => arrivalS),
    faintestPerMm: gain * NOISE,
    warnings: [],
  };
}

export const nearestNode = ({ nodes }: VesselTree, to: Vec3): VesselNode =>
  nodes.reduce((a, b) => (distance(b.position, to) < distance(a.position, to) ? b : a));

export const distanceFrom = (tree: VesselTree, to: Vec3): number =>
  distance(nearestNode(tree, to).position, to);

/** From the node nearest to a point back to its root. */
export function wayBack(tree: VesselTree, from: Vec3): VesselTree {
  const nodes = [nearestNode(tree, from)];
  for (const { parent } of nodes) if (parent >= 0) nodes.push(tree.nodes[parent]);
  return { nodes };
}

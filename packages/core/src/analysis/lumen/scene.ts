import { DISC_EDGE_PX, discsBetween, type Disc } from '../../projector';
import { InputError } from '../../basics';
import {
  coneCamera,
  distance,
  pixelDistance,
  pixelSizeMm,
  PointIndex,
  type Camera,
  type Pixel,
  type Vec3,
  type View,
} from '../../geometry';
import { bestOf } from '../../math';
import type { SubtractedRun } from '../../run';
import { childrenOf, type Lesion, type VesselModel, type VesselNode } from '../../vessel';
import type { Anchor } from './requests';
import type { Scale } from './results';

export interface LumenInput {
  model: VesselModel;
  /** So many of its planes, the first ones, placed the tree. The others may lie a little off. */
  placedPlanes: number;
  /** The subtracted frames of the model's planes, by run id. */
  runs: ReadonlyMap<string, SubtractedRun>;
  /** As in the report's calibration. */
  unscaled: boolean;
}

export interface ScenePlane {
  runId: string;
  run: SubtractedRun;
  view: View;
  camera: Camera;
  mayBeShifted: boolean;
  /** The tree's discs that reach to within so many pixels of a place. */
  discsNear: (centre: Pixel, reachPx: number) => Disc[];
}

/** A model with its images, ready to be measured. */
export interface Scene {
  nodes: VesselNode[];
  children: readonly number[][];
  regions: readonly Lesion[];
  planes: readonly ScenePlane[];
  /** In the sharpest view. */
  mmPerPixel: number;
  scale: Scale;
  /** From nearby views: the nodes hold the widths, and no images are fitted. */
  isTraced: boolean;
  warnings: string[];
}

/** A click may miss a vessel's wall by this much. */
const CLICK_REACH_MM = 3;
const CELL_PX = 16;

const UNSCALED = 'The geometry is assumed, so the sizes are not measurements; the percentages are.';

export function createScene({ model, placedPlanes, runs, unscaled }: LumenInput): Scene {
  const { nodes } = model.tree;
  if (!nodes.length) throw new InputError('There are no vessels to measure; reconstruct first');
  const planes = model.planes.map(({ runId, view }, at): ScenePlane => {
    const run = runs.get(runId);
    if (!run) throw new InputError(`The run ${runId} is not loaded`);
    if (run.rows !== view.rows || run.columns !== view.columns) {
      throw new InputError(`The run ${runId} is not the size that was reconstructed`);
    }
    const camera = coneCamera(view);
    return {
      runId,
      run,
      view,
      camera,
      mayBeShifted: at >= placedPlanes,
      discsNear: indexDiscs(nodes, camera),
    };
  });
  return {
    nodes,
    children: childrenOf(model.tree),
    regions: model.regions,
    planes,
    mmPerPixel: Math.min(...planes.map(({ camera }) => pixelSizeMm(camera, nodes[0].position))),
    isTraced: model.nonTubes !== undefined,
    scale: unscaled ? 'unscaled' : 'calibrated',
    warnings: unscaled ? [UNSCALED] : [],
  };
}

function indexDiscs(nodes: readonly VesselNode[], camera: Camera): ScenePlane['discsNear'] {
  const discs = nodes.flatMap((node) =>
    node.parent < 0 ? [] : discsBetween(camera, nodes[node.parent], node),
  );
  const index = PointIndex.ofPixels(discs, CELL_PX);
  const widestPx = discs.reduce((most, { radiusPx }) => Math.max(most, radiusPx), 0);
  return ({ x, y }, reachPx) => {
    const near: Disc[] = [];
    index.visit([x, y, 0], reachPx + widestPx + DISC_EDGE_PX, (at, dx, dy) => {
      const reach = reachPx + discs[at].radiusPx + DISC_EDGE_PX;
      if (dx * dx + dy * dy < reach * reach) near.push(discs[at]);
    });
    return near;
  };
}

export function planeOf({ planes }: Scene, runId: string): ScenePlane {
  const plane = planes.find((each) => each.runId === runId);
  if (!plane) throw new InputError('That run is not part of the reconstruction');
  return plane;
}

/** How far a point lies from a click, in mm: in space, or from the clicked pixel's ray. */
export function distanceFrom(scene: Scene, anchor: Anchor): (point: Vec3) => number {
  if ('position' in anchor) return (point) => distance(point, anchor.position);
  const { camera } = planeOf(scene, anchor.runId);
  return (point) => pixelDistance(camera.project(point), anchor.pixel) * pixelSizeMm(camera, point);
}

/** The nodes that a click may mean, the likeliest first: on a run, one for each vessel that it hits. */
export function nodesAt(scene: Scene, anchor: Anchor): number[] {
  const { nodes } = scene;
  const offMm = distanceFrom(scene, anchor);
  const misses = nodes.map(({ position }) => offMm(position));
  const near = [...nodes.keys()].filter((at) => misses[at] < nodes[at].radiusMm + CLICK_REACH_MM);
  if (!near.length) throw new InputError('There is no reconstructed vessel at that point');
  const hit = near.filter((at) => misses[at] <= nodes[at].radiusMm);
  if ('position' in anchor || !hit.length) return [bestOf(near, (at) => -misses[at])];
  const chosen: number[] = [];
  for (const at of hit.sort((a, b) => misses[a] - misses[b])) {
    const isApart = (other: number): boolean =>
      distance(nodes[at].position, nodes[other].position) > 2 * nodes[other].radiusMm + 1;
    if (chosen.every(isApart)) chosen.push(at);
  }
  return chosen;
}

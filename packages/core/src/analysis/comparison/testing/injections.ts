import { describedRun, fromHeader } from '../../../case/testing/descriptions';
import { add, createView, project, standardOrientation, type Vec3 } from '../../../geometry';
import { asymmetricTree } from '../../../phantom/asymmetric-tree';
import { createHead } from '../../../phantom/head';
import { Random } from '../../../phantom/random';
import { simulateRun, type SimulatedRun } from '../../../phantom/simulate-run';
import { subtractRun } from '../../../run';
import type { VesselTree } from '../../../vessel';
import type { ComparedRun } from '../match-runs';

const USUAL = {
  size: 192,
  detectorMm: 307.2,
  primaryAngleDeg: 0,
  frameTimeS: 0.25,
  frameCount: 18,
  /** When the bolus reaches the tree's root. */
  inletS: 1,
  /** How much later than usual it reaches a place, as a treatment would make it. */
  delayS: (() => 0) as (position: Vec3) => number,
  movedMm: [0, 0, 0] as Vec3,
  tree: asymmetricTree() as VesselTree,
  seed: 1,
};

export interface Injected extends SimulatedRun {
  /** Where a place in the unmoved head falls in this run. */
  pixelOf(position: Vec3): { x: number; y: number };
}

/** One run of the asymmetric phantom, always in the same head. */
export function inject(changes: Partial<typeof USUAL> = {}): Injected {
  const { size, detectorMm, movedMm, inletS, delayS, tree, ...plan } = { ...USUAL, ...changes };
  const angles = { primaryAngleDeg: plan.primaryAngleDeg, secondaryAngleDeg: 0 };
  const spacingMm = Number((detectorMm / size).toFixed(4));
  const geometry = {
    ...angles,
    sourceToDetectorMm: 1150,
    sourceToIsocentreMm: 760,
    pixelSpacingMm: [spacingMm, spacingMm] as const,
    orientation: standardOrientation(angles),
  };
  const nodes = tree.nodes.map((node) => ({
    ...node,
    position: add(node.position, movedMm),
    arrivalS: inletS + node.arrivalS + delayS(node.position),
  }));
  const head = createHead(new Random(1)).map((part) => ({
    ...part,
    centre: add(part.centre, movedMm),
  }));
  const timesS = Array.from({ length: plan.frameCount }, (_, frame) => frame * plan.frameTimeS);
  const run = simulateRun(
    { tree: { nodes }, head, maskOffsetMm: [0, 0, 0] },
    { rows: size, columns: size, geometry, timesS, startS: 0, maskFrames: [0, 1] },
    new Random(plan.seed),
  );
  const view = createView(geometry, run);
  return { ...run, pixelOf: (position) => project(view, add(position, movedMm)) };
}

export function analysed({ rows, columns, frames, timesS, geometry }: SimulatedRun): ComparedRun {
  const description = describedRun('run', {
    rows,
    columns,
    frameCount: frames.length,
    timesS: { value: timesS, from: 'header' },
    mask: { frames: [0, 1], shift: null },
  });
  const run = { description, frames };
  return { run, subtracted: subtractRun(run, {}), geometry: fromHeader(geometry) };
}

import { createCase } from '../../../case';
import { describedRun, fromHeader } from '../../../case/testing/descriptions';
import { distance, type Vec3 } from '../../../geometry';
import { createRoll, type RollOptions } from '../../../phantom';
import { TreeBuilder } from '../../../phantom/tree-builder';
import { Pipeline } from '../../../pipeline';
import type { Run } from '../../../run';
import type { ViewAnnotation } from '../../../trace';
import { stepLengthsMm, type VesselTree } from '../../../vessel';
import { DEFAULT_RECONSTRUCTION } from '../../settings';

export const SIZE = 448;

export function simulatedRoll(options: RollOptions): { run: Run; truth: VesselTree } {
  const { tree, runs } = createRoll({ size: SIZE, ...options });
  const { rows, columns, frames, geometry, roll } = runs[0];
  const header = { rows, columns, roll, frameCount: frames.length, geometry: fromHeader(geometry) };
  return { run: { frames, description: describedRun('roll', header) }, truth: tree };
}

export async function reconstructed(runs: Run[], follow?: ViewAnnotation['follow']) {
  const pipeline = new Pipeline();
  for (const run of runs) pipeline.addRun(run);
  const input = createCase(
    '1.2',
    runs.map(({ description }) => description),
    false,
  );
  input.annotation.views[0].follow = follow;
  const result = await pipeline.reconstruct(input, DEFAULT_RECONSTRUCTION);
  return { ...result, ...result.model, pipeline, report: result.case.result.report };
}

/** Separate tubes, each through its points. */
export function tubes(radiusMm: number, ...paths: Vec3[][]): VesselTree {
  const builder = new TreeBuilder(paths[0][0], radiusMm);
  for (const [start, ...through] of paths) {
    const [root] = builder.nodes;
    const from = start === root.position ? 0 : builder.nodes.push({ ...root, position: start }) - 1;
    builder.addVessel(from, { through, radiusMm: [radiusMm, radiusMm], speedMmPerS: Infinity });
  }
  return { nodes: builder.nodes };
}

export const lengthOf = (tree: VesselTree): number => stepLengthsMm(tree).reduce((a, b) => a + b);

export const gapTo = ({ nodes }: VesselTree, point: Vec3): number =>
  Math.min(...nodes.map(({ position }) => distance(position, point)));

/** The lesser of the two trees' shares that lie near the other. The true nodes are 1 mm apart. */
export function agreement(a: VesselTree, b: VesselTree, withinMm: number): number {
  const share = ({ nodes }: VesselTree, other: VesselTree): number =>
    nodes.filter(({ position }) => gapTo(other, position) <= withinMm).length / nodes.length;
  return Math.min(share(a, b), share(b, a));
}

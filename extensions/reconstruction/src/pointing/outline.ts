import {
  mmPerPixelAt,
  project,
  type ImageSize,
  type Pixel,
  type View,
} from '@vessel3d/core/geometry';
import { SURE, type VesselTree } from '@vessel3d/core/vessel';
import { pathThrough } from '@vessel3d/host/planes';

const UNEXPLAINED_RGB = [255, 0, 200];

/** The nodes as unbroken runs, each starting at its first node's parent. */
function runsOf({ nodes }: VesselTree, chosen: readonly number[]): number[][] {
  const runs: number[][] = [];
  for (const node of chosen.toSorted((a, b) => a - b)) {
    const { parent } = nodes[node];
    const last = runs.at(-1);
    if (last?.at(-1) === parent) last.push(node);
    else runs.push(parent < 0 ? [node] : [parent, node]);
  }
  return runs;
}

export function centerlinePath(tree: VesselTree, chosen: readonly number[], view: View): string {
  const pixelOf = (node: number): Pixel => project(view, tree.nodes[node].position);
  return runsOf(tree, chosen)
    .map((run) => pathThrough(run.map(pixelOf)))
    .join('');
}

/** Both walls of the sure vessels, and of the doubtful ones that are shown. */
export function wallPaths(
  tree: VesselTree,
  view: View,
  leastConfidence: number,
): Record<'sure' | 'doubtful', string> {
  const { nodes } = tree;
  function wallOf(run: readonly number[], side: number): Pixel[] {
    const pixels = run.map((node) => project(view, nodes[node].position));
    return pixels.map(({ x, y }, at) => {
      const [before, after] = [
        pixels[Math.max(0, at - 2)],
        pixels[Math.min(run.length - 1, at + 2)],
      ];
      const [dx, dy] = [after.x - before.x, after.y - before.y];
      const { position, radiusMm } = nodes[run[at]];
      const out = (side * radiusMm) / mmPerPixelAt(view, position) / (Math.hypot(dx, dy) || 1);
      return { x: x - out * dy, y: y + out * dx };
    });
  }
  const pathOf = (isSure: boolean): string =>
    runsOf(
      tree,
      [...nodes.keys()].filter(
        (node) =>
          nodes[node].confidence >= leastConfidence && nodes[node].confidence >= SURE === isSure,
      ),
    )
      .flatMap((run) => [pathThrough(wallOf(run, 1)), pathThrough(wallOf(run, -1))])
      .join('');
  return { sure: pathOf(true), doubtful: pathOf(false) };
}

export function unexplainedUrl(opacities: Uint8Array, { rows, columns }: ImageSize): string {
  const image = new ImageData(columns, rows);
  opacities.forEach(
    (opacity, at) => opacity && image.data.set([...UNEXPLAINED_RGB, opacity], 4 * at),
  );
  const canvas = Object.assign(document.createElement('canvas'), { width: columns, height: rows });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas.toDataURL();
}

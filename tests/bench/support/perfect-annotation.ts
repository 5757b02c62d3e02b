import {
  createView,
  distance,
  mmPerPixelAt,
  project,
  standardOrientation,
  subtract,
  type Vec3,
  type View,
} from '@vessel3d/core/geometry';
import type { AnnotatedView } from '@vessel3d/core/methods/likelihood';
import type { Centerline, CenterlinePoint } from '@vessel3d/core/trace';
import type { VesselTree } from '@vessel3d/core/vessel';

/** The paper's bolus keeps one speed. Its ramps are relative, so which speed does not matter. */
const SPEED_MM_PER_S = 100;

function biplaneView(primaryAngleDeg: number, detectorMm: number, isocentreMm: number): View {
  const angles = { primaryAngleDeg, secondaryAngleDeg: 0 };
  const geometry = {
    ...angles,
    sourceToDetectorMm: detectorMm,
    sourceToIsocentreMm: isocentreMm,
    pixelSpacingMm: [1, 1] as const,
    orientation: standardOrientation(angles),
  };
  return createView(geometry, { rows: 512, columns: 512 });
}

/** The tree with the middle of its bounding box at the isocentre. */
export function centred({ nodes }: VesselTree): VesselTree {
  const middle = (axis: number): number => {
    const sorted = Float64Array.from(nodes, ({ position }) => position[axis]).sort();
    return (sorted[0] + sorted[sorted.length - 1]) / 2;
  };
  const centre: Vec3 = [middle(0), middle(1), middle(2)];
  return { nodes: nodes.map((node) => ({ ...node, position: subtract(node.position, centre) })) };
}

/** The paper's input: exact frontal and lateral projections on pixels of 1 mm. */
export function annotatePerfectly(tree: VesselTree): [AnnotatedView, AnnotatedView] {
  const annotate = (name: string, view: View): AnnotatedView => ({
    name,
    view,
    lines: projectTree(tree, view),
    startS: 0,
  });
  return [
    annotate('frontal', biplaneView(0, 1150, 785)),
    annotate('lateral', biplaneView(90, 1200, 750)),
  ];
}

/** One line from each root or fork to the next fork or tip. */
function projectTree({ nodes }: VesselTree, view: View): Centerline[] {
  const children = new Int32Array(nodes.length);
  for (const { parent } of nodes) if (parent >= 0) children[parent]++;
  const points: CenterlinePoint[] = [];
  const lineThrough = new Map<number, Centerline>();
  const lines: Centerline[] = [];
  nodes.forEach(({ position, radiusMm, parent }, index) => {
    const transitS = parent < 0 ? 0 : distance(position, nodes[parent].position) / SPEED_MM_PER_S;
    const { x, y } = project(view, position);
    points.push({
      x,
      y,
      radiusPx: radiusMm / mmPerPixelAt(view, position),
      arrivalS: (points[parent]?.arrivalS ?? 0) + transitS,
    });
    if (parent < 0) return;
    let line = children[parent] === 1 ? lineThrough.get(parent) : undefined;
    if (!line) lines.push((line = { id: `${index}`, origin: 'traced', points: [points[parent]] }));
    line.points.push(points[index]);
    lineThrough.set(index, line);
  });
  return lines;
}

import { distance, length, type Vec3 } from '../geometry';
import { DistanceGrid } from './distance-grid';
import { boundsOf, solidsOf, type Solid, type Vessels } from './solids';
import { CORNERS, readCell, wallCells } from './wall-cells';

/** A closed surface in patient LPS mm. */
export interface Mesh {
  /** Three numbers a vertex. */
  positions: Float32Array<ArrayBuffer>;
  normals: Float32Array<ArrayBuffer>;
  /** Three vertices each, anticlockwise from outside. */
  triangles: Uint32Array<ArrayBuffer>;
  /** For each vertex, the node whose stretch from its parent it lies on, or -1 - k for region k. */
  nodes: Int32Array<ArrayBuffer>;
}

/** What a viewer without a graphics card can still turn. */
const WANTED_TRIANGLES = 280_000;
/** A surface in any direction crosses 1.5 edges for each cell face of its area; each gives two. */
const TRIANGLES_PER_FACE = 3;
/** Finer than the images' pixels. */
const LEAST_STEP_MM = 0.25;
/** Bounds the grid's memory when vessels lie far apart. */
const MOST_STEPS_ACROSS = 2000;
/** Two cells can meet the wall at one point, and STL would weld them; this share keeps them apart. */
const TOWARD_CELL = 0.01;

/**
 * The wall of the union of the tubes and regions, by surface nets. Thin vessels are widened in the
 * grid so that they stay whole, and every vertex is then moved onto the true wall.
 */
export function meshOf(vessels: Vessels, wantedTriangles = WANTED_TRIANGLES): Mesh {
  const solids = solidsOf(vessels);
  return meshOfSolids(solids, stepMmFor(solids, wantedTriangles));
}

export function meshOfSolids(solids: readonly Solid[], stepMm: number): Mesh {
  const grid = new DistanceGrid(solids, stepMm);
  const cells = wallCells(grid);
  const positions = new Float32Array(cells.length);
  const normals = new Float32Array(cells.length);
  const nodes = new Int32Array(cells.length / 3);
  const vertexAt = new Int32Array(grid.outsideMm.length);
  const slots = new Int32Array(CORNERS);
  for (let at = 0; at < cells.length; at += 3) {
    readCell(grid, cells[at], cells[at + 1], cells[at + 2], slots);
    const crossing = meanCrossing(grid, cells[at], cells[at + 1], cells[at + 2], slots);
    const solid = nearestSolid(grid, solids, slots, crossing);
    const { position, outward } = solid.wallNear(crossing);
    const outwardLength = length(outward);
    for (let axis = 0; axis < 3; axis++) {
      const centreMm = grid.originMm[axis] + (cells[at + axis] + 0.5) * grid.stepMm;
      positions[at + axis] = position[axis] + TOWARD_CELL * (centreMm - position[axis]);
      normals[at + axis] = outwardLength ? outward[axis] / outwardLength : Number(axis === 2);
    }
    nodes[at / 3] = solid.owner;
    vertexAt[slots[0]] = at / 3;
  }
  return { positions, normals, nodes, triangles: joinCells(grid, cells, vertexAt) };
}

export function stepMmFor(solids: readonly Solid[], wantedTriangles = WANTED_TRIANGLES): number {
  const areaMm2 = solids.reduce((sum, solid) => sum + solid.areaMm2, 0);
  const { low, high } = boundsOf(solids);
  return Math.max(
    LEAST_STEP_MM,
    Math.sqrt((TRIANGLES_PER_FACE * areaMm2) / wantedTriangles),
    distance(low, high) / MOST_STEPS_ACROSS,
  );
}

/** The mean of the points where the wall crosses a cell's edges. */
function meanCrossing(
  { outsideMm, originMm, stepMm }: DistanceGrid,
  x: number,
  y: number,
  z: number,
  slots: Int32Array,
): Vec3 {
  let [dx, dy, dz, count] = [0, 0, 0, 0];
  for (let corner = 0; corner < CORNERS; corner++) {
    const from = outsideMm[slots[corner]];
    for (let axis = 1; axis < CORNERS; axis *= 2) {
      const to = outsideMm[slots[corner | axis]];
      if (from < 0 === to < 0) continue;
      const share = from / (from - to);
      dx += axis === 1 ? share : corner & 1;
      dy += axis === 2 ? share : (corner >> 1) & 1;
      dz += axis === 4 ? share : corner >> 2;
      count++;
    }
  }
  return [
    originMm[0] + (x + dx / count) * stepMm,
    originMm[1] + (y + dy / count) * stepMm,
    originMm[2] + (z + dz / count) * stepMm,
  ];
}

function nearestSolid(
  grid: DistanceGrid,
  solids: readonly Solid[],
  slots: Int32Array,
  point: Vec3,
): Solid {
  let best = -1;
  let leastMm = Infinity;
  for (let corner = 0; corner < CORNERS; corner++) {
    const index = grid.nearest[slots[corner]];
    if (index < 0 || index === best) continue;
    const mm = solids[index].outsideMm(point[0], point[1], point[2], 0);
    if (mm >= leastMm) continue;
    best = index;
    leastMm = mm;
  }
  return solids[best];
}

/** Two triangles between the four cells round each edge of the grid that the wall crosses. */
function joinCells(
  grid: DistanceGrid,
  cells: readonly number[],
  vertexAt: Int32Array,
): Uint32Array<ArrayBuffer> {
  // Each cell has three edges of its own, and each of those at most six indices.
  const triangles = new Uint32Array(6 * cells.length);
  let count = 0;
  for (let at = 0; at < cells.length; at += 3) {
    const x = cells[at];
    const y = cells[at + 1];
    const z = cells[at + 2];
    const slot = grid.slotAt(x, y, z);
    const isInside = grid.outsideMm[slot] < 0;
    for (let axis = 0; axis < 3; axis++) {
      // The edge runs along (i, j, k); (k, i, j) and (j, k, i) are the next two axes.
      const i = Number(axis === 0);
      const j = Number(axis === 1);
      const k = Number(axis === 2);
      if (grid.outsideMm[grid.slotAt(x + i, y + j, z + k)] < 0 === isInside) continue;
      const next = vertexAt[grid.slotAt(x - k, y - i, z - j)];
      const last = vertexAt[grid.slotAt(x - j, y - k, z - i)];
      const opposite = vertexAt[grid.slotAt(x - k - j, y - i - k, z - j - i)];
      triangles[count] = triangles[count + 5] = vertexAt[slot];
      triangles[count + 1] = isInside ? next : last;
      triangles[count + 2] = triangles[count + 3] = opposite;
      triangles[count + 4] = isInside ? last : next;
      count += 6;
    }
  }
  return triangles.slice(0, count);
}

import { PointIndex } from '../geometry';
import type { VesselNode } from '../vessel';
import { meshOfSolids, stepMmFor, type Mesh } from './mesh';
import { solidsOf, type Vessels } from './solids';

/** With more of the stretches changed, a whole new surface is about as quick. */
const MOST_CHANGED_SHARE = 0.25;
const CELL_MM = 2;

interface Whole {
  mesh: Mesh;
  stepMm: number;
  nodes: readonly VesselNode[];
  keys: string[];
  regions: string;
}

/** The same for two stretches of the same place and widths. */
function stretchKeys({ nodes }: Vessels['tree']): string[] {
  const ends = nodes.map(({ position, radiusMm }) => `${position.join()},${radiusMm}`);
  return nodes.map(({ parent }, at) => `${ends[parent] ?? ''};${ends[at]}`);
}

/**
 * Surfaces for the screen, as the user corrects a tree: only the stretches that differ from the last whole
 * surface are meshed. A patch overlaps its surroundings, so such a surface is not one closed wall, and is never exported.
 */
export class PatchedMeshes {
  private whole?: Whole;

  /** The caller may transfer it. */
  of(vessels: Vessels): Mesh {
    const { nodes } = vessels.tree;
    const [solids, keys] = [solidsOf(vessels), stretchKeys(vessels.tree)];
    const regions = JSON.stringify(vessels.regions);
    const redone = this.whole?.regions === regions ? changedSince(this.whole, nodes, keys) : null;
    if (!this.whole || !redone || redone.size > MOST_CHANGED_SHARE * nodes.length) {
      const stepMm = stepMmFor(solids);
      this.whole = { mesh: meshOfSolids(solids, stepMm), stepMm, nodes, keys, regions };
      redone?.clear();
    }
    const places = new Map(keys.map((key, at) => [key, at]));
    const owners = this.whole.keys.map((key) => places.get(key) ?? NaN);
    const patch = solids.filter(({ owner }) => redone?.has(owner));
    return joined(this.whole.mesh, owners, meshOfSolids(patch, this.whole.stepMm));
  }
}

/** The new stretches, and those whose wall was open to one that has gone. */
function changedSince(
  whole: Whole,
  nodes: readonly VesselNode[],
  keys: readonly string[],
): Set<number> {
  const [before, now] = [new Set(whole.keys), new Set(keys)];
  const changed = new Set([...keys.keys()].filter((at) => !before.has(keys[at])));
  const index = PointIndex.of(nodes, CELL_MM);
  const widestMm = nodes.reduce((most, { radiusMm }) => Math.max(most, radiusMm), 0);
  whole.nodes.forEach(({ position, radiusMm }, gone) => {
    if (now.has(whole.keys[gone])) return;
    index.visit(position, radiusMm + widestMm + CELL_MM, (at, dx, dy, dz) => {
      if (Math.hypot(dx, dy, dz) < radiusMm + nodes[at].radiusMm + CELL_MM) changed.add(at);
    });
  });
  return changed;
}

/** `owners` gives each of the whole's nodes its present number, or NaN where it has gone. */
function joined(whole: Mesh, owners: readonly number[], patch: Mesh): Mesh {
  const most = whole.nodes.length + patch.nodes.length;
  const [positions, normals] = [new Float32Array(3 * most), new Float32Array(3 * most)];
  const nodes = new Int32Array(most);
  const triangles = new Uint32Array(whole.triangles.length + patch.triangles.length);
  let vertices = 0,
    corners = 0;
  for (const mesh of [whole, patch]) {
    const moved = new Int32Array(mesh.nodes.length).fill(-1);
    for (let vertex = 0; vertex < moved.length; vertex++) {
      const own = mesh.nodes[vertex];
      const owner = mesh === whole && own >= 0 ? owners[own] : own;
      if (Number.isNaN(owner)) continue;
      for (let axis = 0; axis < 3; axis++) {
        positions[3 * vertices + axis] = mesh.positions[3 * vertex + axis];
        normals[3 * vertices + axis] = mesh.normals[3 * vertex + axis];
      }
      nodes[vertices] = owner;
      moved[vertex] = vertices++;
    }
    for (let at = 0; at < mesh.triangles.length; at += 3) {
      let isKept = true;
      for (let corner = 0; corner < 3; corner++) {
        const vertex = moved[mesh.triangles[at + corner]];
        triangles[corners + corner] = vertex;
        isKept &&= vertex >= 0;
      }
      if (isKept) corners += 3;
    }
  }
  return {
    positions: positions.slice(0, 3 * vertices),
    normals: normals.slice(0, 3 * vertices),
    nodes: nodes.slice(0, vertices),
    triangles: triangles.slice(0, corners),
  };
}

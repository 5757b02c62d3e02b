import type { Mesh } from '@vessel3d/core/projector';
import { titleOf, type VesselModel } from '@vessel3d/core/vessel';

const HIDDEN = -1;
const known = new WeakMap<VesselModel, { hiddenNames: readonly string[]; shown: VesselModel }>();

/** Hidden vessels get a confidence below any limit, so whatever skips the doubtful skips them. */
export function shownModel(model: VesselModel, hiddenNames: readonly string[]): VesselModel {
  if (!hiddenNames.length) return model;
  const last = known.get(model);
  if (last?.hiddenNames === hiddenNames) return last.shown;
  const nodes = model.tree.nodes.map((node) =>
    node.naming && hiddenNames.includes(titleOf(node.naming))
      ? { ...node, confidence: HIDDEN }
      : node,
  );
  const shown = { ...model, tree: { nodes } };
  known.set(model, { hiddenNames, shown });
  return shown;
}

/** The same vertices, without the triangles of a shown model's hidden vessels. */
export function shownMesh(mesh: Mesh, { tree }: VesselModel): Mesh {
  const { triangles, nodes } = mesh;
  const isShown = (_: number, at: number): boolean =>
    tree.nodes[nodes[triangles[at - (at % 3)]]]?.confidence !== HIDDEN;
  return tree.nodes.some(({ confidence }) => confidence === HIDDEN)
    ? { ...mesh, triangles: triangles.filter(isShown) }
    : mesh;
}

import type { Catalogue } from './catalogue';
import { commonSubgraph, type Mapping } from './common-subgraph';
import type { Joint } from './instance';

/** Means drift as more is learnt, so a learnt tree is sought with this much more tolerance. */
const DRIFT = 2;

/** How a tree stands to the catalogue. */
export interface Verdict {
  /** The learnt tree that has the same structure and shape, if one has. */
  sameAs: number | null;
  /** Each fragment of the tree: its nodes, and the learnt trees that hold it. None where it is new. */
  parts: { nodes: number[]; lengthMm: number; heldBy: number[] }[];
}

/** A learnt tree's structure: for each of its furcations, the one upstream. */
export function topologyOf({ fragments, rows }: Catalogue, row: number): Map<number, number> {
  return new Map(rows[row].map((at) => [fragments[at].to, fragments[at].from]));
}

/** Reads the discrimination matrix along a tree's common subgraph (section 2.1). */
export function discriminate(
  joints: readonly Joint[],
  catalogue: Catalogue,
): Verdict & { mapping: Mapping } {
  const { rows } = catalogue;
  const fed = [...joints.keys()].filter((at) => joints[at].parent >= 0);
  const whole = rows
    .map((among, row) => ({ among, row }))
    .filter(({ among }) => among.length === fed.length)
    .map(({ among, row }) => ({
      row,
      mapping: commonSubgraph(joints, catalogue, { among, slack: DRIFT }),
    }))
    .find(({ mapping }) => fed.every((at) => mapping[at].fragment >= 0));
  const mapping = whole?.mapping ?? commonSubgraph(joints, catalogue);
  return {
    sameAs: whole?.row ?? null,
    mapping,
    parts: fed.map((at) => ({
      nodes: joints[at].way.slice(1),
      lengthMm: joints[at].lengthMm,
      heldBy: [...rows.keys()].filter((row) => rows[row].includes(mapping[at].fragment)),
    })),
  };
}

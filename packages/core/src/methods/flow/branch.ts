import type { Strand } from './strand';

/** A strand that has its place in a tree. It runs away from the root. */
export interface Branch {
  strand: Strand;
  /** For each bead, the chance that it hangs on the right bead. */
  linkChances: readonly number[];
  /** The bead on which the first one hangs; null at a root. */
  parent: { branch: Branch; index: number } | null;
  isVein: boolean;
  /** Whether the blood enters by its first bead. */
  isInlet: boolean;
}

export const strandsOf = (branches: readonly Branch[]): Strand[] =>
  branches.map(({ strand }) => strand);

/** For each bead, the sum of a figure over it and all beyond it. Parents must come first. */
export function sumsBeyond(
  branches: readonly Branch[],
  figureOf: (branch: Branch, index: number) => number,
  carry: (sum: number) => number = (sum) => sum,
): Map<Branch, number[]> {
  const sums = new Map(
    branches.map((branch) => [branch, branch.strand.map((_, index) => figureOf(branch, index))]),
  );
  for (const [{ parent }, own] of [...sums].reverse()) {
    for (let index = own.length - 2; index >= 0; index--) own[index] += carry(own[index + 1]);
    const upstream = parent && sums.get(parent.branch);
    if (upstream) upstream[parent.index] += carry(own[0]);
  }
  return sums;
}

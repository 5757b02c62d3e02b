import { distance, type Vec3 } from '../../geometry';
import { fitStrand } from './fit-strand';
import { chainsOf } from './flat/chains';
import { bridge, endsOf, gapBetween } from './gaps';
import { claim } from './lift';
import { staysDark } from './sacs';
import type { Seen } from './see-frames';
import { positionsOf, type Strand } from './strand';
import { JOIN } from './tuning';

/** Joins the strands that are one tube, across gaps that cost less than `mostCost`, and refits them. */
export function joinStrands(
  strands: readonly Strand[],
  { sights, remainder, pictures }: Seen,
  mostCost: number,
): Strand[] {
  const cores = strands.map((strand) => {
    const trimmed = Math.min(JOIN.trimmedBeads, (strand.length - 3) >> 1);
    return strand.slice(trimmed, strand.length - trimmed);
  });
  const ends = cores.flatMap(endsOf);
  const offers = ends.flatMap((a, from) =>
    ends.flatMap((b, to) => {
      if (to >> 1 <= from >> 1 || distance(a.position, b.position) > JOIN.longestGapMm) return [];
      const { cost, lengthMm } = gapBetween(a, b, JOIN.longestGapMm);
      if (cost >= mostCost) return [];
      const way = bridge(a, b, lengthMm);
      const isGood = remainder.fills(way, a, b) || staysDark(way, a, b, pictures());
      return isGood ? { from, to, cost } : [];
    }),
  );
  return chainsOf(strands.length, offers).map((chain) => {
    if (chain.length === 1) return strands[chain[0] >> 1];
    const points = chain.flatMap((entry, at): Vec3[] => {
      const whole = positionsOf(strands[entry >> 1]);
      if (entry % 2) whole.reverse();
      const trimmed = (whole.length - cores[entry >> 1].length) / 2;
      const isLast = at === chain.length - 1;
      const kept = whole.slice(at ? trimmed : 0, whole.length - (isLast ? 0 : trimmed));
      if (isLast) return kept;
      const [a, b] = [ends[entry ^ 1], ends[chain[at + 1]]];
      return [...kept, ...bridge(a, b, gapBetween(a, b, JOIN.longestGapMm).lengthMm)];
    });
    const joined = fitStrand(points, sights);
    claim(joined, sights);
    return joined;
  });
}

import { PointIndex } from '../../geometry';
import type { ImageFit } from './fit/image-fit';
import { continuation } from './grow';
import { arteriesAndVeins, findInlet } from './phases';
import type { Bead, Strand } from './strand';
import { ROOTWARD } from './tuning';

/**
 * Every vessel has a source. From each end that lacks one, this follows all of the contrast, also
 * what other strands have taken up, and keeps the way if it leads to one of them.
 */
export function extendToSources(strands: readonly Strand[], fit: ImageFit): Strand[] {
  const [arteries, veins] = arteriesAndVeins(strands);
  const inlet = findInlet(arteries);
  const owned = strands.flatMap((strand) => strand.map((bead) => ({ ...bead, strand })));
  const index = PointIndex.of(owned, 3);
  const widestMm = owned.reduce((widest, { radiusMm }) => Math.max(widest, radiusMm), 0);

  const extended = (strand: Strand, sense: 1 | -1): Strand => {
    const touches = ({ position, arrivalS }: Bead, withinMm: number): boolean => {
      let isTouching = false;
      index.visit(position, widestMm + withinMm, (at, dx, dy, dz) => {
        const other = owned[at];
        isTouching ||=
          other.strand !== strand &&
          Math.hypot(dx, dy, dz) < other.radiusMm + withinMm &&
          Math.abs(other.arrivalS - arrivalS) < ROOTWARD.inTimeMm * fit.slownessSPerMm;
      });
      return isTouching;
    };
    if (strand.length < ROOTWARD.fewestBeads || strand.some((bead) => bead === inlet))
      return strand;
    const runsOutward = sense * (strand[strand.length - 1].arrivalS - strand[0].arrivalS) > 0;
    const inward = runsOutward ? strand.toReversed() : strand;
    if (touches(inward[inward.length - 1], ROOTWARD.touchingMm.end)) return strand;
    const way: Bead[] = [];
    for (const bead of continuation(inward, fit)) {
      if (touches(bead, ROOTWARD.touchingMm.search)) return [...inward, ...way, bead];
      if (way.push(bead) === ROOTWARD.longestSearchBeads) break;
    }
    return strand;
  };

  fit.show([]);
  const result = [
    ...arteries.map((strand) => extended(strand, 1)),
    ...veins.map((strand) => extended(strand, -1)),
  ];
  fit.show(result);
  return result;
}

import { PointIndex } from '../../geometry';
import type { ImageFit } from './fit/image-fit';
import { continuation } from './grow';
import { arteriesAndVeins, findInlet } from './phases';
import type { Bead, Strand } from './strand';

/** A shorter strand may well be a ghost, which needs no source. */
const FEWEST_BEADS = 15;
/** An end this near to another vessel's wall is left to the linking. A search must come nearer. */
const TOUCHING_MM = { end: 2, search: 0.8 };
/** Two beads that touch are one vessel only if they fill within this many mm of travel. */
const IN_TIME_MM = 10;
const LONGEST_SEARCH_BEADS = 60;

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
          Math.abs(other.arrivalS - arrivalS) < IN_TIME_MM * fit.slownessSPerMm;
      });
      return isTouching;
    };
    if (strand.length < FEWEST_BEADS || strand.some((bead) => bead === inlet)) return strand;
    const runsOutward = sense * (strand[strand.length - 1].arrivalS - strand[0].arrivalS) > 0;
    const inward = runsOutward ? strand.toReversed() : strand;
    if (touches(inward[inward.length - 1], TOUCHING_MM.end)) return strand;
    const way: Bead[] = [];
    for (const bead of continuation(inward, fit)) {
      if (touches(bead, TOUCHING_MM.search)) return [...inward, ...way, bead];
      if (way.push(bead) === LONGEST_SEARCH_BEADS) break;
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

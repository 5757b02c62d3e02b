import { distance, PointIndex } from '../../geometry';
import { bestOf, median, percentile, runsOf } from '../../math';
import type { OutlinedStation } from '../outline';
import type { ImageFit } from './fit/image-fit';
import { respace, type Bead, type Strand } from './strand';
import { OUTLINED_TRUNK } from './tuning';

/**
 * The trunk that the outlines give, first, in place of the streams and ghosts that were fitted
 * within it. It takes its iodine and its arrivals from them, and the fit then changes only those.
 */
export function withOutlinedTrunk(
  strands: readonly Strand[],
  stations: readonly OutlinedStation[],
  fit: ImageFit,
): Strand[] {
  const beads = strands.flat();
  const fitted = PointIndex.of(beads, OUTLINED_TRUNK.reachMm);
  const trunk = respace(
    stations.map(({ position, radiusMm, confidence }): Bead => {
      const near = fitted.near(position, OUTLINED_TRUNK.reachMm).map((at) => beads[at]);
      const { iodinePerMm, arrivalS } = bestOf(
        near.length ? near : beads,
        (bead) => bead.iodinePerMm / (radiusMm + distance(bead.position, position)) ** 2,
      );
      return { position, radiusMm, iodinePerMm, arrivalS, chance: confidence };
    }),
    fit.scales.stepMm,
  ).map((bead): Bead => ({ ...bead, isOutlined: true }));
  const arrivalsS = (some: readonly Bead[]): number[] => some.map(({ arrivalS }) => arrivalS);
  // The widest vessel may be a shunt's vein.
  if (percentile(arrivalsS(trunk), OUTLINED_TRUNK.earlyShare) > median(arrivalsS(beads)))
    return [...strands];
  const outlined = PointIndex.of(trunk, OUTLINED_TRUNK.reachMm);
  const isApart = (bead: Bead): boolean => {
    const isStream = bead.radiusMm > OUTLINED_TRUNK.streamMm && fit.isHidden(bead);
    const marginMm = OUTLINED_TRUNK.marginMm[isStream ? 'stream' : 'any'];
    return outlined
      .near(bead.position, OUTLINED_TRUNK.reachMm + marginMm)
      .every((at) => distance(trunk[at].position, bead.position) > trunk[at].radiusMm + marginMm);
  };
  const others = strands.flatMap((strand) => runsOf(strand, isApart));
  return [trunk, ...others.filter(({ length }) => length > 1)];
}

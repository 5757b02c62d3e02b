import { distance, dot } from '../../../geometry';
import { clamp } from '../../../image';
import type { ImageFit } from '../fit/image-fit';
import { beadAt, delayBetween, heading, meanOf, type Bead } from '../strand';
import {
  beadOf,
  beadsAhead,
  beadsBehind,
  bridgeOf,
  isAlong,
  tangentsOf,
  type Offer,
  type Place,
  type Sense,
} from './offers';

/** How far each side of a link its vessel's pace is read, in beads. */
const PACE_BEADS = [5, 20];
/** The beads that stand for the vessel each side of a link, counted from it. */
const CONTEXT_BEADS = [1, 3, 6, 10, 15];
/** Over a shorter gap than this, its direction is mostly noise. */
const CLEAR_GAP_STEPS = 3;
/** A bridge is probed at every so many beads. */
const PROBE_EVERY = 2;

/**
 * What speaks for or against an offer. Times are in mm of the case's usual travel and iodine is in
 * shares of its usual vessel's, so none depends on the injection or the equipment.
 */
export function linkFeatures(offer: Offer, sense: Sense, fit: ImageFit): number[] {
  const { from, to } = offer;
  const { stepMm } = fit.scales;
  const [parent, child] = [beadOf(from), beadOf(to)];
  const gapMm = distance(parent.position, child.position);
  const across = heading(parent.position, child.position);
  const clear = Math.min(1, gapMm / (CLEAR_GAP_STEPS * stepMm));
  const [leaving, entering] = tangentsOf(offer);
  const secondsPerMm = sense * fit.slownessSPerMm;
  const excessMm = (child.arrivalS - parent.arrivalS) / secondsPerMm - gapMm;
  const lateness = Math.asinh(excessMm / (3 + gapMm / 4));
  const pace = ({ strand, index, way }: Place, back: number, on: number): number =>
    clamp(
      delayBetween(strand, index - way * back, index + way * on) / (secondsPerMm * stepMm),
      -2,
      2,
    );
  const [behind, ahead] = [contextOf(from, -1), contextOf(to, 1)];
  const [feeding, fed] = [behind, ahead].map((beads) =>
    logShare(
      meanOf(beads.slice(0, 3), ({ iodinePerMm }) => iodinePerMm),
      fit,
    ),
  );
  return [
    Number(isAlong(offer)),
    Number(!beadsAhead(from)),
    Number(!beadsBehind(to)),
    Math.log1p(gapMm) - 1,
    clear * dot(leaving, across),
    clear * dot(across, entering),
    dot(leaving, entering),
    clear * fit.steepness(across),
    lateness,
    Math.abs(lateness),
    ...PACE_BEADS.flatMap((beads) => [pace(from, beads, 0), pace(to, 0, beads)]),
    feeding,
    fed,
    Math.abs(fed - feeding),
    Math.max(0, fed - logShare(Math.min(...behind.map(({ iodinePerMm }) => iodinePerMm)), fit)),
    ...[behind, ahead].map((beads) => 2 * meanOf(beads, ({ chance }) => chance) - 1),
    ...[parent, child].map(({ chance }) => 2 * chance - 1),
    ...[beadsBehind(from), beadsAhead(from), beadsAhead(to)].map(
      (beads) => Math.log1p(beads) / 2 - 1,
    ),
    ...bridgeSupport(offer, fit),
    Math.log1p(gapMm) - Math.log1p(nearestOnward(offer, gapMm)),
  ];
}

function contextOf({ strand, index, way }: Place, side: 1 | -1): Bead[] {
  return CONTEXT_BEADS.map((beads) => beadAt(strand, index + side * way * beads));
}

/** How near the parent's own strand comes to the child further on. A bridge should not run beside it. */
function nearestOnward({ from, to }: Offer, gapMm: number): number {
  const { position } = beadOf(to);
  return Math.min(gapMm, ...contextOf(from, 1).map((bead) => distance(bead.position, position)));
}

function logShare(iodinePerMm: number, fit: ImageFit): number {
  return Math.log(0.05 + iodinePerMm / fit.typicalPerMm);
}

/** How well the views bear out the bridge: mean and worst contrast, and what is unexplained. */
function bridgeSupport(offer: Offer, fit: ImageFit): number[] {
  const probes = bridgeOf(offer, fit.scales.stepMm)
    .filter((_, at) => at % PROBE_EVERY === 0)
    .map((bead) => {
      const supports = fit.supports(bead);
      const unexplained = supports.map((support) => clamp(support.unexplained, -1, 1.5));
      return {
        lacking: 1 - clamp(Math.min(...supports.map(({ shown }) => shown)), 0, 1),
        least: Math.min(1.5, ...unexplained),
        most: Math.max(-1, ...unexplained),
      };
    });
  return [
    2 * meanOf(probes, ({ lacking }) => lacking),
    Math.max(0, ...probes.map(({ lacking }) => lacking)),
    2 * meanOf(probes, ({ least }) => least),
    2 * meanOf(probes, ({ most }) => most),
  ];
}

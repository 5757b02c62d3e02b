import { distance, dot, heading, type Vec3 } from '../../../geometry';
import { clamp } from '../../../image';
import { meanOver } from '../../../math';
import type { ImageFit } from '../fit/image-fit';
import { beadAt, delayBetween, type Bead } from '../strand';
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
import { LINK_FEATURES } from '../tuning';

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
  const clear = Math.min(1, gapMm / (LINK_FEATURES.clearGapSteps * stepMm));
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
      meanOver(beads.slice(0, 3), ({ iodinePerMm }) => iodinePerMm),
      fit,
    ),
  );
  const [lacking, worst, least, most] = bridgeSupport(offer, fit);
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
    pace(from, LINK_FEATURES.paceBeads.near, 0),
    pace(to, 0, LINK_FEATURES.paceBeads.near),
    pace(from, LINK_FEATURES.paceBeads.far, 0),
    pace(to, 0, LINK_FEATURES.paceBeads.far),
    feeding,
    fed,
    Math.abs(fed - feeding),
    Math.max(0, fed - logShare(Math.min(...behind.map(({ iodinePerMm }) => iodinePerMm)), fit)),
    2 * meanOver(behind, chanceOf) - 1,
    2 * meanOver(ahead, chanceOf) - 1,
    2 * parent.chance - 1,
    2 * child.chance - 1,
    logCount(beadsBehind(from)),
    logCount(beadsAhead(from)),
    logCount(beadsAhead(to)),
    lacking,
    worst,
    least,
    most,
    Math.log1p(gapMm) - Math.log1p(nearestOnward(offer, gapMm)),
    ...forkFigures(offer, sense, fit),
    from.outlines.filter((outline, view) => outline && outline.line === to.outlines[view]?.line)
      .length,
    ...[from.left, to.left, fit.misfit].map((left) => Math.log(0.02 + Math.min(2, left)) + 2),
  ];
}

/**
 * What a fork or a joint must obey, read some way off, since the beads at a crossing hold other
 * vessels' iodine: arrival runs on without a step, and a parent narrows by what leaves it.
 */
function forkFigures({ from, to }: Offer, sense: Sense, fit: ImageFit): number[] {
  const { stepMm } = fit.scales;
  const away = ({ strand, index, way }: Place, beads: number): Bead =>
    beadAt(strand, index + way * beads);
  const gapMm = distance(beadOf(from).position, beadOf(to).position);
  const excesses = LINK_FEATURES.clearBeads.map((beads) => {
    const steps = Math.min(beads, beadsBehind(from)) + Math.min(beads, beadsAhead(to));
    const tookS = sense * (away(to, beads).arrivalS - away(from, -beads).arrivalS);
    return Math.asinh((tookS / fit.slownessSPerMm - gapMm - steps * stepMm) / (3 + beads / 2));
  });
  const iodineOf = (place: Place, side: 1 | -1): number =>
    logShare(
      meanOver(LINK_FEATURES.clearBeads, (beads) => away(place, side * beads).iodinePerMm),
      fit,
    );
  const [before, onward, fed, skipped] = [
    iodineOf(from, -1),
    iodineOf(from, 1),
    iodineOf(to, 1),
    iodineOf(to, -1),
  ];
  const [near] = LINK_FEATURES.clearBeads;
  const course = (place: Place, side: 1 | -1): Vec3 =>
    heading(beadOf(place).position, away(place, 2 * near * side).position);
  return [
    ...excesses,
    before,
    2 * (before - onward),
    2 * (before - fed),
    2 * (skipped - fed),
    dot(course(from, -1), course(to, 1)),
    dot(course(from, 1), course(to, 1)),
    fit.steepness(course(from, -1)),
    fit.steepness(course(to, 1)),
    logCount(beadsBehind(to)),
    Math.min(2, gapMm / (beadOf(from).radiusMm + beadOf(to).radiusMm + stepMm)),
  ];
}

const chanceOf = ({ chance }: Bead): number => chance;
const logCount = (beads: number): number => Math.log1p(beads) / 2 - 1;

function contextOf({ strand, index, way }: Place, side: 1 | -1): Bead[] {
  return LINK_FEATURES.contextBeads.map((beads) => beadAt(strand, index + side * way * beads));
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
  const bridge = bridgeOf(offer, fit.scales.stepMm);
  const share = 2 / Math.ceil(bridge.length / LINK_FEATURES.probeEvery);
  let lacking = 0,
    worst = 0,
    least = 0,
    most = 0;
  for (let at = 0; at < bridge.length; at += LINK_FEATURES.probeEvery) {
    let shown = 1,
      low = 1.5,
      high = -1;
    for (const sheet of fit.sheets) {
      const support = sheet.support(bridge[at]);
      if (!support) continue;
      const unexplained = clamp(support.unexplained, -1, 1.5);
      shown = clamp(support.shown, 0, shown);
      low = Math.min(low, unexplained);
      high = Math.max(high, unexplained);
    }
    lacking += share * (1 - shown);
    worst = Math.max(worst, 1 - shown);
    least += share * low;
    most += share * high;
  }
  return [lacking, worst, least, most];
}

import { add, addScaled, dot, scale, subtract, tangentAlong, type Vec3 } from '../../geometry';
import { median } from '../../math';
import { positionsOf, type Bead, type Strand } from './strand';
import { GAPS, BEAD_SPACING_MM } from './tuning';

/** Where a strand stops, and which way it points. */
export interface End extends Bead {
  outward: Vec3;
}

export function endsOf(strand: Strand): [End, End] {
  const endOf = (beads: Strand): End => ({
    ...beads[0],
    radiusMm: median(beads.slice(0, GAPS.bodyBeads).map(({ radiusMm }) => radiusMm)),
    attenuationPerMm: median(beads.slice(0, GAPS.bodyBeads).map((bead) => bead.attenuationPerMm)),
    outward: scale(
      tangentAlong(positionsOf(beads.slice(0, GAPS.endBeads + 1)), 0, GAPS.endBeads),
      -1,
    ),
  });
  return [endOf(strand), endOf(strand.toReversed())];
}

export interface Gap {
  /** The length of the likeliest way across, and how unlikely that is. */
  lengthMm: number;
  cost: number;
}

/** How well one tube can run out of `a` and into `b`. Depth counts for as much as it is known. */
export function gapBetween(a: End, b: End, longestMm: number): Gap {
  const depthVariance = a.depthSdMm ** 2 + b.depthSdMm ** 2;
  const slopeVariance = depthVariance / (2 * GAPS.endBeads * BEAD_SPACING_MM) ** 2;
  const way = subtract(b.position, a.position);
  const [heading, turn] = [subtract(a.outward, b.outward), add(a.outward, b.outward)];
  const ofWidth = GAPS.cost.logRadius * Math.log(a.radiusMm / b.radiusMm) ** 2;
  return cheapest(longestMm, (mm) => {
    const aside =
      2 * GAPS.endSd.mm ** 2 + (mm * GAPS.endSd.rad) ** 2 / 2 + (GAPS.wanderPerMm * mm ** 3) / 12;
    const inDepth = depthVariance + (slopeVariance * mm ** 2) / 4;
    return (
      ofWidth +
      deviation(addScaled(way, heading, -mm / 2), a.depthDirection, aside, inDepth) +
      deviation(
        turn,
        a.depthDirection,
        2 * GAPS.endSd.rad ** 2 + GAPS.wanderPerMm * mm,
        slopeVariance,
      )
    );
  });
}

/** How well a branch that stops at `end` can come from the side of another tube. */
export function gapToSide(end: End, side: Bead, longestMm: number): Gap {
  const way = subtract(side.position, end.position);
  const depthVariance = end.depthSdMm ** 2 + side.depthSdMm ** 2;
  return cheapest(longestMm, (mm) => {
    const aside =
      side.radiusMm ** 2 + (mm * GAPS.endSd.rad) ** 2 + (GAPS.wanderPerMm * mm ** 3) / 3;
    return deviation(addScaled(way, end.outward, -mm), end.depthDirection, aside, depthVariance);
  });
}

function cheapest(longestMm: number, misfitOf: (lengthMm: number) => number): Gap {
  let best = { lengthMm: 0, cost: Infinity };
  for (let mm = 0; mm <= longestMm && GAPS.cost.perMm * mm < best.cost; mm += GAPS.lengthStepMm) {
    const cost = misfitOf(mm) + GAPS.cost.perMm * mm;
    if (cost < best.cost) best = { lengthMm: mm, cost };
  }
  return best;
}

/** The squared length of `offset` in deviations, with `moreInDepth` added to the variance there. */
function deviation(offset: Vec3, depth: Vec3, variance: number, moreInDepth: number): number {
  const deep = dot(offset, depth) ** 2;
  return (dot(offset, offset) - deep) / variance + deep / (variance + moreInDepth);
}

/** The points of a smooth way from one end to the other, without the ends themselves. */
export function bridge(a: End, b: End, lengthMm: number): Vec3[] {
  const steps = Math.ceil(lengthMm / BEAD_SPACING_MM);
  return Array.from({ length: Math.max(0, steps - 1) }, (_, step) => {
    const t = (step + 1) / steps;
    const onChord = addScaled(a.position, subtract(b.position, a.position), t * t * (3 - 2 * t));
    const leaving = addScaled(onChord, a.outward, lengthMm * t * (1 - t) ** 2);
    return addScaled(leaving, b.outward, lengthMm * t * t * (1 - t));
  });
}

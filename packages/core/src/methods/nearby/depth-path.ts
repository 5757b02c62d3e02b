import {
  addScaled,
  dot,
  mmPerPixelAt,
  rayThrough,
  scale,
  toRadians,
  type Vec3,
} from '../../geometry';
import { clamp } from '../../image';
import type { Section } from './flat/section';
import type { Sight } from './sight';
import { angleBetweenDeg } from './span';

/** Depths are tried this far before and behind the isocentre: a head, wherever its middle lies. */
const DEPTH_RANGE_MM = 130;
/** From one depth to the next, the furthest witness's pixel moves this far. */
const STEP = { px: 0.7, leastMm: 0.3, mostMm: 1 };
/** A witness that shows no tube costs 1. So do each of these differences from the one that it shows. */
const MISS = { asidePx: 1.2, sine: 0.8, logRadius: 0.8 };
/** A section that another curve has claimed, or a place outside the frame, says little. */
const SILENT_COST = 0.7;
/** For each mm of depth between neighbours, and for any jump to another tube. */
const TRAVEL = { perMm: 0.08, jump: 3 };

export interface LiftedPoint {
  ray: Vec3;
  /** From the source along the ray. */
  depthMm: number;
  /** 0 to 1: how well the witnesses show a tube there. */
  support: number;
}

/**
 * The epipolar correspondence of a whole curve at once: the path through each section's depths
 * that the witnesses support best. It keeps the matches in order, and passes through side points.
 */
export function findDepthPath(
  curve: readonly Section[],
  { view }: Sight,
  witnesses: readonly Sight[],
): LiftedPoint[] {
  const widestRad = toRadians(Math.max(...witnesses.map((one) => angleBetweenDeg(one.view, view))));
  const mmPerPixel = mmPerPixelAt(view, [0, 0, 0]);
  const stepMm = clamp((STEP.px * mmPerPixel) / widestRad, STEP.leastMm, STEP.mostMm);
  const count = Math.ceil((2 * DEPTH_RANGE_MM) / stepMm);
  const nearestMm = -dot(view.source, view.beam) - DEPTH_RANGE_MM;
  const rays = curve.map((section) => rayThrough(view, section));

  const costs = curve.map((section, at) => {
    const cost = new Float32Array(count);
    const start = addScaled(view.source, rays[at], nearestMm);
    const across = addScaled(scale(view.right, section.normal.x), view.down, section.normal.y);
    for (const witness of witnesses) {
      // Two runs may be stored flipped or turned against each other.
      const normal = { x: dot(across, witness.view.right), y: dot(across, witness.view.down) };
      addCosts(cost, { ...section, normal }, start, rays[at], stepMm, witness);
    }
    return cost.map((sum) => sum / witnesses.length);
  });
  return cheapestPath(costs, TRAVEL.perMm * stepMm).map((step, at) => ({
    ray: rays[at],
    depthMm: nearestMm + step * stepMm,
    support: 1 - costs[at][step],
  }));
}

function addCosts(
  costs: Float32Array,
  { normal, radiusPx }: Section,
  [x, y, z]: Vec3,
  [dx, dy, dz]: Vec3,
  stepMm: number,
  witness: Sight,
): void {
  for (let step = 0; step < costs.length; step++) {
    const mm = step * stepMm;
    const index = witness.look(x + mm * dx, y + mm * dy, z + mm * dz);
    if (index < 0) {
      costs[step] += witness.isInside ? 1 : SILENT_COST;
      continue;
    }
    const seen = witness.sections[index];
    const cost =
      (witness.asidePx(seen) / MISS.asidePx) ** 2 +
      ((normal.x * seen.normal.y - normal.y * seen.normal.x) / MISS.sine) ** 2 +
      (Math.log(seen.radiusPx / radiusPx) / MISS.logRadius) ** 2;
    costs[step] += clamp(cost, witness.isClaimed[index] ? SILENT_COST : 0, 1);
  }
}

/** Viterbi's path, where a change of state costs by its size up to the price of a jump. */
function cheapestPath(costs: readonly Float32Array[], perStep: number): number[] {
  const count = costs[0].length;
  const totals = new Float32Array(count);
  const cheapest = (): number =>
    totals.reduce((best, total, step) => (total < totals[best] ? step : best), 0);
  const origins = costs.map((cost) => {
    const origin = new Uint16Array(count);
    const best = cheapest();
    const afterJump = totals[best] + TRAVEL.jump;
    for (let step = 0; step < count; step++) {
      origin[step] = totals[step] > afterJump ? best : step;
      totals[step] = Math.min(totals[step], afterJump);
    }
    const relax = (to: number, from: number): void => {
      if (totals[from] + perStep >= totals[to]) return;
      totals[to] = totals[from] + perStep;
      origin[to] = origin[from];
    };
    for (let step = 1; step < count; step++) relax(step, step - 1);
    for (let step = count - 2; step >= 0; step--) relax(step, step + 1);
    for (let step = 0; step < count; step++) totals[step] += cost[step];
    return origin;
  });
  const path = [cheapest()];
  for (let at = costs.length - 1; at > 0; at--) path.push(origins[at][path[path.length - 1]]);
  return path.reverse();
}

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
import { cheapestPath, columnOf, viterbi, type Column } from '../../math';
import type { Section } from './flat/section';
import type { Sight } from './sight';
import { angleBetweenDeg } from './span';
import { DEPTH_PATH } from './tuning';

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
  const stepMm = clamp(
    (DEPTH_PATH.step.px * mmPerPixel) / widestRad,
    DEPTH_PATH.step.leastMm,
    DEPTH_PATH.step.mostMm,
  );
  const count = Math.ceil((2 * DEPTH_PATH.depthRangeMm) / stepMm);
  const nearestMm = -dot(view.source, view.beam) - DEPTH_PATH.depthRangeMm;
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
  const columns = viterbi<Column>(costs.length, (at, before) =>
    advance(costs[at], before, DEPTH_PATH.travel.perMm * stepMm),
  );
  return cheapestPath(columns).states.map((step, at) => ({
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
      costs[step] += witness.isInside ? 1 : DEPTH_PATH.silentCost;
      continue;
    }
    const seen = witness.sections[index];
    const cost =
      (witness.asidePx(seen) / DEPTH_PATH.miss.asidePx) ** 2 +
      ((normal.x * seen.normal.y - normal.y * seen.normal.x) / DEPTH_PATH.miss.sine) ** 2 +
      (Math.log(seen.radiusPx / radiusPx) / DEPTH_PATH.miss.logRadius) ** 2;
    costs[step] += clamp(cost, witness.isClaimed[index] ? DEPTH_PATH.silentCost : 0, 1);
  }
}

/** A change of depth costs by its size, up to the price of a jump. */
function advance(own: Float32Array, before: Column | undefined, perStep: number): Column {
  const column = columnOf(own.length);
  const { costs, from } = column;
  if (before) {
    const last = before.costs;
    const best = last.reduce((least, cost, step) => (cost < last[least] ? step : least), 0);
    const afterJump = last[best] + DEPTH_PATH.travel.jump;
    for (let step = 0; step < costs.length; step++) {
      from[step] = last[step] > afterJump ? best : step;
      costs[step] = Math.min(last[step], afterJump);
    }
    const relax = (to: number, via: number): void => {
      if (costs[via] + perStep >= costs[to]) return;
      costs[to] = costs[via] + perStep;
      from[to] = from[via];
    };
    for (let step = 1; step < costs.length; step++) relax(step, step - 1);
    for (let step = costs.length - 2; step >= 0; step--) relax(step, step + 1);
  }
  for (let step = 0; step < costs.length; step++) costs[step] += own[step];
  return column;
}

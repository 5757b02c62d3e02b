import type { Crossings } from './crossings';
import { blurTriples, findNeighbours, type Neighbours } from './neighbours';
import { looseness, type Problem } from './problem';
import { findStrands, type Strands } from './strands';
import type { Voxels } from './voxels';

const SHARPEN = 0.1;
const SIDE_WEIGHT = 0.22;
const ALONG = 0.66;
const GEO = 0.8;
const STRAND = 0.25;
const DOUBLINGS = 3;
const TIME_ALONG = 1;
const RAMP_FROM = 0.4;
const RAMP_TO = 1.5;
const STRAND_FLOOR_SDS = 1;
const RAY_SHARE = 0.5;
const LAG_COST = 0.1;

export class VesselPrior {
  private readonly neighbours: Neighbours;
  private shape?: Strands & { favour: Float32Array };

  constructor(
    private readonly problem: Problem,
    private readonly crossings: Crossings,
    private readonly voxels: Voxels,
    private readonly share: number,
  ) {
    this.neighbours = findNeighbours(problem, crossings, voxels);
  }

  apply(): void {
    const { problem, voxels, neighbours } = this;
    const { count, iodine, arrival, lag } = voxels;
    const moments = new Float32Array(3 * (count + 1));
    for (let at = 0; at < count; at++) {
      moments[3 * at] = iodine[at] + 1e-20;
      moments[3 * at + 1] = iodine[at] * arrival[at];
      moments[3 * at + 2] = iodine[at] * lag[at];
    }
    const blurred = blurTriples(neighbours, moments, SIDE_WEIGHT);
    const { next, favour } = (this.shape ??= this.findShape(blurred));
    const loose = looseness(problem);
    for (let at = 0; at < count; at++) {
      const ahead = 3 * (next[2 * at] >> 1);
      const behind = 3 * (next[2 * at + 1] >> 1);
      const own = blurred[3 * at],
        p = blurred[ahead],
        q = blurred[behind];
      iodine[at] =
        favour[at] *
        ((1 - ALONG) * own + ALONG * (0.5 * (1 - GEO) * (p + q) + GEO * Math.sqrt(p * q)));
      const weight = TIME_ALONG * Math.min(p, q);
      const sides = weight && weight * (blurred[ahead + 1] / p + blurred[behind + 1] / q);
      arrival[at] = (blurred[3 * at + 1] + sides) / (own + 2 * weight);
      lag[at] = (loose * blurred[3 * at + 2]) / own;
    }
  }

  private findShape(blurred: Float32Array): Strands & { favour: Float32Array } {
    const { problem, voxels, neighbours } = this;
    const { count, iodine, pixels } = voxels;
    const force = RAMP_FROM + (RAMP_TO - RAMP_FROM) * this.share;
    const density = new Float32Array(count + 1);
    for (let at = 0; at < count; at++) density[at] = blurred[3 * at];
    const strands = findStrands(problem, this.crossings, voxels, neighbours, density);
    const favour = strandSupport(strands.onward, density, STRAND_FLOOR_SDS * problem.noise);
    const lagScale = looseness(problem) && 1 / problem.agreement.arrivalScatter;
    for (let at = 0; at < count; at++) {
      const late = (lagScale * blurred[3 * at + 2]) / density[at];
      favour[at] =
        force * (STRAND * favour[at] + SHARPEN * Math.log(density[at])) -
        (LAG_COST * late * late) / (1 + 0.2 * late * late);
    }
    let sum = 0,
      total = 0;
    for (let at = 0; at < count; at++) {
      sum += iodine[at] * favour[at];
      total += iodine[at];
    }
    const [usualA, usualB] = problem.projections.map((projection, side) => {
      const means = new Float32Array(projection.count);
      const weights = new Float32Array(projection.count);
      const own = pixels[side];
      for (let at = 0; at < count; at++) {
        means[own[at]] += iodine[at] * favour[at];
        weights[own[at]] += iodine[at];
      }
      for (let at = 0; at < means.length; at++) means[at] /= weights[at] + 1e-30;
      return means;
    });
    for (let at = 0; at < count; at++)
      favour[at] = Math.exp(
        LIFT +
          favour[at] -
          RAY_SHARE * (usualA[pixels[0][at]] + usualB[pixels[1][at]]) -
          ((1 - 2 * RAY_SHARE) * sum) / total,
      );
    return { ...strands, favour };
  }
}
const LIFT = 0.1;

/** The mean logarithm of the density along the vessel, both ways from each voxel. */
function strandSupport(onward: Int32Array, density: Float32Array, floor: number): Float32Array {
  const ends = onward.length;
  const levels = new Float32Array(density.length);
  for (let at = 0; at < levels.length; at++) levels[at] = Math.log(1 + density[at] / floor);
  let means = new Float32Array(ends);
  for (let end = 0; end < ends; end++) means[end] = levels[onward[end] >> 1];
  let jumps = onward;
  for (let turn = 0; turn < DOUBLINGS; turn++) {
    const [longer, further] = [new Float32Array(ends), new Int32Array(ends)];
    for (let end = 0; end < ends; end++) {
      longer[end] = 0.5 * (means[end] + means[jumps[end]]);
      further[end] = jumps[jumps[end]];
    }
    [means, jumps] = [longer, further];
  }
  const support = new Float32Array(density.length - 1);
  for (let at = 0; at < support.length; at++)
    support[at] = 0.5 * (means[2 * at] + means[2 * at + 1]);
  return support;
}

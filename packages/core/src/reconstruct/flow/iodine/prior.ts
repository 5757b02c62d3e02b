import type { Crossings } from './crossings';
import { blurTriples, findNeighbours, type Neighbours } from './neighbours';
import type { Problem } from './problem';
import { findStrands, type Strands } from './strands';
import type { Voxels } from './voxels';

const SHARPEN = 0.1;
const SIDE_WEIGHT = 0.22;
const SPREAD_COST = 0;
const ALONG = 0.66;
const STRAND = 0.25;
const DOUBLINGS = 2;
const STRAND_FLOOR_SDS = 0.3;
const CAP_SDS = 1e9;

export class VesselPrior {
  private readonly neighbours: Neighbours;
  private strands?: Strands;
  private support?: Float32Array;

  constructor(
    private readonly problem: Problem,
    private readonly crossings: Crossings,
    private readonly voxels: Voxels,
  ) {
    this.neighbours = findNeighbours(problem, crossings, voxels);
  }

  apply(): void {
    const { problem, voxels, neighbours } = this;
    const { count, iodine, arrival } = voxels;
    const { noise } = problem;
    const moments = new Float32Array(3 * (count + 1));
    let before = 0;
    for (let at = 0; at < count; at++) {
      moments[3 * at] = iodine[at];
      moments[3 * at + 1] = iodine[at] * arrival[at];
      moments[3 * at + 2] = iodine[at] * arrival[at] * arrival[at];
      before += iodine[at];
    }
    const blurred = blurTriples(neighbours, moments, SIDE_WEIGHT);
    const density = new Float32Array(count + 1);
    const favour = new Float32Array(count);
    for (let at = 0; at < count; at++) {
      const amount = (density[at] = blurred[3 * at] + 1e-20);
      const mean = blurred[3 * at + 1] / amount;
      const variance = Math.max(0, blurred[3 * at + 2] / amount - mean * mean);
      arrival[at] = Math.min(mean, problem.layers.count - 1.001);
      favour[at] = (-SPREAD_COST * variance) / (1 + 0.5 * SPREAD_COST * variance);
      iodine[at] = amount;
    }
    if (ALONG || STRAND) {
      const { next, onward } = (this.strands ??= findStrands(
        problem,
        this.crossings,
        voxels,
        neighbours,
        density,
      ));
      if (ALONG)
        for (let at = 0; at < count; at++) {
          iodine[at] =
            (1 - ALONG) * density[at] +
            0.5 * ALONG * (density[next[2 * at] >> 1] + density[next[2 * at + 1] >> 1]);
        }
      if (STRAND) {
        const support = (this.support ??= strandSupport(onward, density, STRAND_FLOOR_SDS * noise));
        for (let at = 0; at < count; at++) favour[at] += STRAND * support[at];
      }
    }

    let after = 0;
    const cap = 1 / (CAP_SDS * noise);
    for (let at = 0; at < count; at++)
      after += iodine[at] *= Math.exp(
        favour[at] + SHARPEN * Math.log(iodine[at] / (1 + cap * iodine[at])),
      );
    for (let at = 0; at < count; at++) iodine[at] *= before / after;
  }
}

/** The mean logarithm of the density along the vessel, both ways from each voxel. */
function strandSupport(onward: Int32Array, density: Float32Array, floor: number): Float32Array {
  const ends = onward.length;
  const levels = density.map((value) => Math.log(1 + value / floor));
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

import type { Crossings } from './crossings';
import { blurTriples, findNeighbours, type Neighbours } from './neighbours';
import { looseness, type Problem } from '../problem';
import { findStrands, type Strands } from './strands';
import type { Voxels } from './voxels';

/** In the round blur, each of a voxel's two neighbours along an axis weighs this much. */
const SIDE_WEIGHT = 0.22;
/** The share of a voxel's iodine that comes from a stride ahead and behind, along its vessel. */
const ALONG_SHARE = 0.66;
/** And of that, the share that is their geometric mean, which starves a voxel that leads nowhere. */
const BOTH_WAYS_SHARE = 0.8;
/** Exponents: a voxel is favoured by its own density, and by that of the strand it lies on. */
const POWER = { density: 0.1, strand: 0.25 };
/** The exponents grow from the first stage to the last, so that nothing is decided early. */
const FORCE = { from: 0.4, to: 1.5 };
/** A strand is followed for two to the power of this many strides each way. */
const DOUBLINGS = 3;
/** Per squared scatter by which the views disagree on a voxel's arrival; it levels off. */
const LAG = { cost: 0.1, levelling: 0.2 };
/** A blur thins the iodine, and this much in the logarithm gives it back. */
const LIFT = 0.1;

type Shape = Strands & { favour: Float32Array };

/** Moves the iodine toward what looks like vessels, for the views to be fitted again. */
export class VesselPrior {
  private readonly neighbours: Neighbours;
  private shape?: Shape;

  /** `progress` runs from 0 in the first stage to 1 in the last. */
  constructor(
    private readonly problem: Problem,
    private readonly crossings: Crossings,
    private readonly voxels: Voxels,
    private readonly progress: number,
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
      const own = blurred[3 * at];
      const ofAhead = blurred[ahead];
      const ofBehind = blurred[behind];
      const along =
        0.5 * (1 - BOTH_WAYS_SHARE) * (ofAhead + ofBehind) +
        BOTH_WAYS_SHARE * Math.sqrt(ofAhead * ofBehind);
      iodine[at] = favour[at] * ((1 - ALONG_SHARE) * own + ALONG_SHARE * along);
      // Both sides weigh alike, so that the bolus's travel does not shift the arrival.
      const weight = Math.min(ofAhead, ofBehind);
      const sides =
        weight && weight * (blurred[ahead + 1] / ofAhead + blurred[behind + 1] / ofBehind);
      arrival[at] = (blurred[3 * at + 1] + sides) / (own + 2 * weight);
      lag[at] = (loose * blurred[3 * at + 2]) / own;
    }
  }

  private findShape(blurred: Float32Array): Shape {
    const { problem, voxels, neighbours } = this;
    const { count } = voxels;
    const force = FORCE.from + (FORCE.to - FORCE.from) * this.progress;
    const density = new Float32Array(count + 1);
    for (let at = 0; at < count; at++) density[at] = blurred[3 * at];
    const strands = findStrands(problem, this.crossings, voxels, neighbours, density);
    const logFavour = strandSupport(strands.onward, density, problem.noise);
    const lagScale = looseness(problem) && 1 / problem.agreement.arrivalScatter;
    for (let at = 0; at < count; at++) {
      const late = (lagScale * blurred[3 * at + 2]) / density[at];
      logFavour[at] =
        force * (POWER.strand * logFavour[at] + POWER.density * Math.log(density[at])) -
        (LAG.cost * late * late) / (1 + LAG.levelling * late * late);
    }
    return { ...strands, favour: this.againstRivals(logFavour) };
  }

  /** A voxel competes only with those on its two rays, so a faint vessel loses nothing to a dense one. */
  private againstRivals(logFavour: Float32Array): Float32Array {
    const { count, iodine, pixels } = this.voxels;
    const [usualA, usualB] = this.problem.projections.map((projection, side) => {
      const means = new Float32Array(projection.count);
      const weights = new Float32Array(projection.count);
      const own = pixels[side];
      for (let at = 0; at < count; at++) {
        means[own[at]] += iodine[at] * logFavour[at];
        weights[own[at]] += iodine[at];
      }
      for (let at = 0; at < means.length; at++) means[at] /= weights[at] + 1e-30;
      return means;
    });
    for (let at = 0; at < count; at++) {
      const usual = 0.5 * (usualA[pixels[0][at]] + usualB[pixels[1][at]]);
      logFavour[at] = Math.exp(LIFT + logFavour[at] - usual);
    }
    return logFavour;
  }
}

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

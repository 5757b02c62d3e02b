import { addScaled, dot, normalise, scale, type Vec3 } from '../../geometry';
import type { IodineField } from './iodine';
import { PointIndex } from './point-index';
import { radiusFor, type Scales } from './scales';
import { heading, respace, UNJUDGED, type Bead, type Strand } from './strand';

/** The field spreads a vessel's iodine this far beyond its wall. */
const MARGIN_VOXELS = 1.5;
/** Iodine that arrives this much earlier or later is another vessel's. */
const SAME_VESSEL_S = 0.15;
/** A wider vessel than this fills later along its wall than in its middle. */
const STREAMING_MM = 0.9;
/** How much of each step's turn is carried into the next. */
const STEERING = 0.7;
/** A ridge ends where it falls to this share of what it has lately held. */
const FADED_SHARE = 0.15;
/** A ridge has run into another once this share of its iodine is taken. */
const TAKEN_SHARE = 0.6;
/** No vessel of the head is wider; a sac must not swallow its neighbours. */
const WIDEST_RADIUS_MM = 4.5;
/** A vessel's iodine is spread over a few voxels in each slice. */
const SEED_VOXELS = 3;
/** A voxel with under this share of the faintest vessel's slice moves no ridge, and only costs time. */
const HALO_SHARE = 0.04;
const FEWEST_BEADS = 3;
const MOST_BEADS = 1000;
const CENTRING_STEPS = 2;

interface Section {
  bead: Bead;
  takenShare: number;
}

/** The crests of an iodine field. */
export class Ridges {
  private readonly field: IodineField;
  private readonly index: PointIndex;
  private readonly taken: Uint8Array;

  constructor(
    whole: IodineField,
    private readonly scales: Scales,
  ) {
    const field = (this.field = withoutHalo(whole));
    this.index = new PointIndex(field.positionsMm, 3 * field.voxelMm);
    this.taken = new Uint8Array(field.count);
  }

  /** Follows them, densest first, each until it fades or meets another. */
  trace(): Strand[] {
    const { field, scales } = this;
    const faintestSeed = (scales.faintestPerMm * field.voxelMm) / SEED_VOXELS;
    const seeds = Uint32Array.from(field.iodine.keys())
      .filter((voxel) => field.iodine[voxel] > faintestSeed)
      .sort((a, b) => field.iodine[b] - field.iodine[a]);
    const strands: Strand[] = [];
    for (const seed of seeds) {
      if (this.taken[seed]) continue;
      const strand = respace(this.traceFrom(seed), scales.stepMm);
      if (strand.length >= FEWEST_BEADS) strands.push(strand);
    }
    return strands;
  }

  /** What the field holds round a bead, if a vessel runs through its middle. */
  iodinePerMmAt(bead: Bead): number {
    const reachMm = this.reachOf(bead);
    let held = 0;
    this.index.visit(bead.position, reachMm, (voxel) => {
      held += this.field.iodine[voxel] * Number(this.kinship(voxel, bead) > 0);
    });
    return held / (2 * reachMm);
  }

  private traceFrom(voxel: number): Strand {
    const [x, y, z] = this.field.positionsMm.subarray(3 * voxel);
    const arrivalS = this.field.arrivalS[voxel];
    const seed: Bead = {
      position: [x, y, z],
      arrivalS,
      iodinePerMm: 0,
      radiusMm: 0,
      chance: UNJUDGED,
    };
    let section: Section = { bead: seed, takenShare: 0 };
    let axis: Vec3 = [0, 0, 1];
    // The window widens until it holds the whole vessel.
    for (let lastMm = -1; section.bead.radiusMm > 1.05 * lastMm;) {
      lastMm = section.bead.radiusMm;
      axis = this.mainAxis(section.bead);
      section = this.sectionAt(section.bead, axis);
    }
    const { bead, takenShare } = section;
    const isNew = takenShare < TAKEN_SHARE && bead.iodinePerMm > this.scales.faintestPerMm;
    this.taken[voxel] = 1;
    if (!isNew) return [bead];
    const strand = [...this.walk(bead, scale(axis, -1)).reverse(), bead, ...this.walk(bead, axis)];
    for (const passed of strand) this.take(passed);
    return strand;
  }

  private walk(start: Bead, startAxis: Vec3): Bead[] {
    const { stepMm, faintestPerMm } = this.scales;
    const beads: Bead[] = [];
    let [last, axis, usualPerMm] = [start, startAxis, start.iodinePerMm];
    while (beads.length < MOST_BEADS) {
      const ahead = { ...last, position: addScaled(last.position, axis, stepMm) };
      const { bead, takenShare } = this.sectionAt(ahead, axis);
      const leastPerMm = Math.max(faintestPerMm, FADED_SHARE * usualPerMm);
      if (takenShare > TAKEN_SHARE || bead.iodinePerMm < leastPerMm) break;
      const moved = heading(last.position, bead.position);
      axis = normalise(addScaled(scale(axis, 1 - STEERING), moved, STEERING));
      usualPerMm += (bead.iodinePerMm - usualPerMm) / 4;
      last = bead;
      beads.push(bead);
      // Taking what lies well behind stops a ridge that curls back onto itself.
      const behind = beads.length - 1 - Math.ceil((3 * this.reachOf(bead)) / stepMm);
      if (behind >= 0) this.take(beads[behind]);
    }
    return beads;
  }

  private reachOf({ radiusMm }: Bead): number {
    return radiusMm + MARGIN_VOXELS * this.field.voxelMm;
  }

  /** 1 for iodine that arrives with the bead's, falling to 0. */
  private kinship(voxel: number, { arrivalS, radiusMm }: Bead): number {
    const withinS = SAME_VESSEL_S * Math.max(1, (radiusMm * radiusMm) / STREAMING_MM ** 2);
    const late = (this.field.arrivalS[voxel] - arrivalS) / withinS;
    return Math.max(0, 1 - late * late * late * late);
  }

  /** The iodine in a slice across `axis`, with the bead moved to its centre. */
  private sectionAt(guess: Bead, axis: Vec3): Section {
    let section: Section = { bead: guess, takenShare: 0 };
    for (let step = 0; step < CENTRING_STEPS; step++) section = this.centred(section.bead, axis);
    return section;
  }

  private centred(bead: Bead, axis: Vec3): Section {
    const { iodine, arrivalS } = this.field;
    const reachMm = this.reachOf(bead);
    const halfMm = this.scales.stepMm + bead.radiusMm / 2;
    const sum = { held: 0, taken: 0, weights: 0, x: 0, y: 0, z: 0, timeS: 0 };
    this.index.visit(bead.position, Math.hypot(reachMm, halfMm), (voxel, dx, dy, dz) => {
      const alongMm = dx * axis[0] + dy * axis[1] + dz * axis[2];
      const inward = 1 - (dx * dx + dy * dy + dz * dz - alongMm * alongMm) / (reachMm * reachMm);
      const inSlice = 1 - Math.abs(alongMm) / halfMm;
      if (inward <= 0 || inSlice <= 0) return;
      const amount = iodine[voxel] * inSlice * this.kinship(voxel, bead);
      const weight = amount * inward;
      sum.held += amount;
      sum.taken += weight * this.taken[voxel];
      sum.weights += weight;
      sum.x += weight * dx;
      sum.y += weight * dy;
      sum.z += weight * dz;
      sum.timeS += weight * arrivalS[voxel];
    });
    const { held, taken, weights, x, y, z, timeS } = sum;
    if (!weights) return { bead: { ...bead, iodinePerMm: 0, radiusMm: 0 }, takenShare: 0 };
    const offset = scale([x, y, z], 1 / weights);
    const iodinePerMm = held / halfMm;
    return {
      bead: {
        position: addScaled(bead.position, addScaled(offset, axis, -dot(offset, axis)), 1),
        iodinePerMm,
        arrivalS: timeS / weights,
        radiusMm: Math.min(WIDEST_RADIUS_MM, radiusFor(iodinePerMm, this.scales.concentration)),
        chance: UNJUDGED,
      },
      takenShare: taken / weights,
    };
  }

  /** The direction in which the untaken iodine round a bead spreads most, by power iteration. */
  private mainAxis(bead: Bead): Vec3 {
    const moments = new Float64Array(6);
    this.index.visit(bead.position, 2 * this.reachOf(bead), (voxel, dx, dy, dz) => {
      if (this.taken[voxel]) return;
      const weight = this.field.iodine[voxel] * this.kinship(voxel, bead);
      moments[0] += weight * dx * dx;
      moments[1] += weight * dy * dy;
      moments[2] += weight * dz * dz;
      moments[3] += weight * dx * dy;
      moments[4] += weight * dx * dz;
      moments[5] += weight * dy * dz;
    });
    const [xx, yy, zz, xy, xz, yz] = moments;
    const widest = Math.max(xx, yy, zz);
    if (!widest) return [0, 0, 1];
    let axis: Vec3 = [Number(xx === widest), Number(yy === widest), Number(zz === widest)];
    for (let turn = 0; turn < 12; turn++) {
      axis = normalise([dot([xx, xy, xz], axis), dot([xy, yy, yz], axis), dot([xz, yz, zz], axis)]);
    }
    return axis;
  }

  private take(bead: Bead): void {
    this.index.visit(bead.position, this.reachOf(bead), (voxel) => {
      if (this.kinship(voxel, bead) > 0) this.taken[voxel] = 1;
    });
  }
}

function withoutHalo(field: IodineField): IodineField {
  const least = HALO_SHARE * field.faintestPerMm * field.voxelMm;
  const isKept = (voxel: number): boolean => field.iodine[voxel] > least;
  const iodine = field.iodine.filter((_, voxel) => isKept(voxel));
  return {
    ...field,
    count: iodine.length,
    iodine,
    arrivalS: field.arrivalS.filter((_, voxel) => isKept(voxel)),
    positionsMm: field.positionsMm.filter((_, at) => isKept(Math.floor(at / 3))),
  };
}

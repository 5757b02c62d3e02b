import { addScaled, dot, heading, normalise, scale, type Vec3 } from '../../geometry';
import type { IodineField } from './iodine/field';

import { radiusFor, type Scales } from './scales';
import { respace, UNJUDGED, type Bead, type Strand } from './strand';
import { VoxelGrid, type Window } from './voxel-grid';
import { RIDGES } from './tuning';

interface Section {
  bead: Bead;
  takenShare: number;
}

/** The crests of an iodine field. */
export class Ridges {
  private readonly grid: VoxelGrid;

  constructor(
    field: IodineField,
    private readonly scales: Scales,
  ) {
    this.grid = new VoxelGrid(field, RIDGES.haloShare * field.faintestPerMm * field.voxelMm);
  }

  /** Follows them, densest first, each until it fades or meets another. */
  trace(): Strand[] {
    const { grid, scales } = this;
    const { iodine } = grid;
    const faintestSeed = (scales.faintestPerMm * scales.voxelMm) / RIDGES.seedVoxels;
    const seeds: number[] = [];
    for (let voxel = 0; voxel < iodine.length; voxel++)
      if (iodine[voxel] > faintestSeed) seeds.push(voxel);
    seeds.sort((a, b) => iodine[b] - iodine[a]);
    const strands: Strand[] = [];
    for (const seed of seeds) {
      if (grid.taken[seed]) continue;
      const strand = respace(this.traceFrom(seed), scales.stepMm);
      if (strand.length >= RIDGES.fewestBeads) strands.push(strand);
    }
    return strands;
  }

  /** What the field holds round a bead, if a vessel runs through its middle. */
  iodinePerMmAt(bead: Bead): number {
    return this.grid.heldIn(this.windowOf(bead)) / (2 * this.reachOf(bead));
  }

  private traceFrom(voxel: number): Strand {
    const seed: Bead = {
      position: this.grid.positionOf(voxel),
      arrivalS: this.grid.arrivalS[voxel],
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
    const isNew = takenShare < RIDGES.takenShare && bead.iodinePerMm > this.scales.faintestPerMm;
    this.grid.taken[voxel] = 1;
    if (!isNew) return [bead];
    const strand = [...this.walk(bead, scale(axis, -1)).reverse(), bead, ...this.walk(bead, axis)];
    for (const passed of strand) this.grid.take(this.windowOf(passed));
    return strand;
  }

  private walk(start: Bead, startAxis: Vec3): Bead[] {
    const { stepMm, faintestPerMm } = this.scales;
    const beads: Bead[] = [];
    let [last, axis, usualPerMm] = [start, startAxis, start.iodinePerMm];
    while (beads.length < RIDGES.mostBeads) {
      const ahead = { ...last, position: addScaled(last.position, axis, stepMm) };
      const { bead, takenShare } = this.sectionAt(ahead, axis);
      const leastPerMm = Math.max(faintestPerMm, RIDGES.fadedShare * usualPerMm);
      if (takenShare > RIDGES.takenShare || bead.iodinePerMm < leastPerMm) break;
      const moved = heading(last.position, bead.position);
      axis = normalise(addScaled(scale(axis, 1 - RIDGES.steering), moved, RIDGES.steering));
      usualPerMm += (bead.iodinePerMm - usualPerMm) / 4;
      last = bead;
      beads.push(bead);
      // Taking what lies well behind stops a ridge that curls back onto itself.
      const behind = beads.length - 1 - Math.ceil((3 * this.reachOf(bead)) / stepMm);
      if (behind >= 0) this.grid.take(this.windowOf(beads[behind]));
    }
    return beads;
  }

  private reachOf({ radiusMm }: Bead): number {
    return radiusMm + RIDGES.marginVoxels * this.scales.voxelMm;
  }

  private windowOf(bead: Bead, reaches = 1): Window {
    const { position, arrivalS, radiusMm } = bead;
    const withinS =
      RIDGES.sameVesselS * Math.max(1, (radiusMm * radiusMm) / RIDGES.streamingMm ** 2);
    return { position, reachMm: reaches * this.reachOf(bead), arrivalS, withinS };
  }

  /** The iodine in a slice across `axis`, with the bead moved to its centre. */
  private sectionAt(guess: Bead, axis: Vec3): Section {
    let section: Section = { bead: guess, takenShare: 0 };
    for (let step = 0; step < RIDGES.centringSteps; step++)
      section = this.centred(section.bead, axis);
    return section;
  }

  private centred(bead: Bead, axis: Vec3): Section {
    const halfMm = this.scales.stepMm + bead.radiusMm / 2;
    const slice = this.grid.sliceIn(this.windowOf(bead), axis, halfMm);
    if (!slice) return { bead: { ...bead, iodinePerMm: 0, radiusMm: 0 }, takenShare: 0 };
    const { held, takenShare, offset, lateS } = slice;
    const iodinePerMm = held / halfMm;
    return {
      bead: {
        position: addScaled(bead.position, addScaled(offset, axis, -dot(offset, axis)), 1),
        iodinePerMm,
        arrivalS: bead.arrivalS + lateS,
        radiusMm: Math.min(
          RIDGES.widestRadiusMm,
          radiusFor(iodinePerMm, this.scales.concentration),
        ),
        chance: UNJUDGED,
      },
      takenShare,
    };
  }

  /** The direction in which the untaken iodine round a bead spreads most, by power iteration. */
  private mainAxis(bead: Bead): Vec3 {
    const [xx, yy, zz, xy, xz, yz] = this.grid.momentsIn(this.windowOf(bead, 2));
    const widest = Math.max(xx, yy, zz);
    if (!widest) return [0, 0, 1];
    let axis: Vec3 = [Number(xx === widest), Number(yy === widest), Number(zz === widest)];
    for (let turn = 0; turn < 12; turn++) {
      axis = normalise([dot([xx, xy, xz], axis), dot([xy, yy, yz], axis), dot([xz, yz, zz], axis)]);
    }
    return axis;
  }
}

import { addScaled, dot, length, movedBy, normalise, type Vec3 } from '../geometry';
import type { Levels } from './levels';
import { spacingsMm, type Sampler, type Scan } from './scan';
import { SEEDS } from './tuning';

/** A place that looks like the middle of a tube. */
export interface Seed {
  position: Vec3;
  tangent: Vec3;
  contrast: number;
  reachMm: number;
}

const STEPS = [-1, 0, 1];
const DIRECTIONS = STEPS.flatMap((x) => STEPS.flatMap((y) => STEPS.map((z): Vec3 => [x, y, z])))
  .filter((direction) => length(direction))
  .map(normalise);

/** The clearest first. */
export function findSeeds(scan: Scan, sample: Sampler, levels: Levels): Seed[] {
  const { size, values, toPatient } = scan;
  const { leastContrast, lowest, highest } = levels;
  const [columns, rows, slices] = size;
  const spacings = spacingsMm(scan);
  const strides = spacings.map((mm) => Math.max(1, Math.round(SEEDS.strideMm / mm)));
  const seeds: Seed[] = [];
  // Any tube crosses the rows or the columns of a slice.
  for (const [axis, step] of [1, columns].entries()) {
    const offsets = SEEDS.reachesMm.map((mm) => step * Math.ceil(mm / spacings[axis]));
    const [across, down] = axis ? [strides[0], 1] : [1, strides[1]];
    for (let slice = 1; slice < slices - 1; slice += strides[2]) {
      for (let row = 1; row < rows - 1; row += down) {
        const start = (slice * rows + row) * columns;
        for (let at = start + 1; at < start + columns - 1; at += across) {
          const value = values[at];
          if (value < lowest || value > highest) continue;
          if (value < values[at - step] || value <= values[at + step]) continue;
          for (let scale = 0; scale < offsets.length; scale++) {
            const flank = Math.max(values[at - offsets[scale]], values[at + offsets[scale]]);
            if (!(value - flank > leastContrast)) continue;
            const position = movedBy(toPatient, [at - start, row, slice]);
            const seed = asTube(position, SEEDS.reachesMm[scale], value, flank, sample);
            if (!seed) continue;
            seeds.push(seed);
            break;
          }
        }
      }
    }
  }
  return seeds.sort((a, b) => b.contrast - a.contrast);
}

function asTube(
  position: Vec3,
  reachMm: number,
  value: number,
  flank: number,
  sample: Sampler,
): Seed | null {
  const [x, y, z] = position;
  const half = (value + flank) / 2;
  const around: number[] = [];
  let bright = 0;
  for (const [dx, dy, dz] of DIRECTIONS) {
    const there = sample(x + reachMm * dx, y + reachMm * dy, z + reachMm * dz);
    if (there > half && ++bright > SEEDS.mostBright) return null;
    around.push(Math.max(0, there - flank) || 0);
  }
  // Opposite directions mirror each other in the list.
  const along = around.map((own, at) => own * around[around.length - 1 - at] + own ** 2 / 4);
  const first = DIRECTIONS[along.indexOf(Math.max(...along))];
  const sum = DIRECTIONS.reduce<Vec3>(
    (sofar, direction, at) =>
      addScaled(sofar, direction, around[at] ** 2 * dot(direction, first) ** 3),
    [0, 0, 0],
  );
  // A speck of noise is dark all round.
  if (Math.max(...around) < (value - flank) / 4) return null;
  return { position, tangent: normalise(sum), contrast: value - flank, reachMm };
}

import { inTurn, inverseOf, motionWith, movedBy, shiftBy, turnAbout } from '../geometry';
import type { Motion, Vec3 } from '../geometry';
import { volumeOf } from '../projector';
import { samplerOf, type Scan } from '../scan';
import { movedVessels, together, type VesselTree } from '../vessel';
import { Random } from './random';

/** How the head lies in the scanner, from how it lay on the table. */
export const PHANTOM_TO_SCAN: Motion = inTurn(
  turnAbout([0, 0, 0], [0.2, -0.08, 0.12]),
  shiftBy([14, -25, 40]),
);

const VOXEL_MM: Vec3 = [0.6, 0.6, 0.8];
const MARGIN_MM = 6;
const SIGNAL = { tissue: 100, blood: 500, noise: 10 };
const FULL = 10_000;
const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7];

/** A time-of-flight MRA of some trees. `tilt` shears its slices, as a tilted gantry does. */
export function createScan(trees: readonly VesselTree[], { tilt = 0, seed = 1 } = {}): Scan {
  const vessels = movedVessels(PHANTOM_TO_SCAN, { tree: together(trees), regions: [] });
  const lumen = volumeOf({ ...vessels, planes: [] });
  const cube = (mm: number): Vec3[] => [
    [mm, 0, 0],
    [0, mm, 0],
    [0, 0, mm],
  ];
  const toLumen = motionWith(cube(lumen.voxelMm), lumen.originMm);
  const blood = samplerOf({
    name: '',
    isCt: false,
    size: lumen.size,
    toPatient: toLumen,
    values: new Int16Array(lumen.values.length).map((_, at) => FULL * lumen.values[at]),
  });

  const axes: Vec3[] = [
    [VOXEL_MM[0], 0, 0],
    [0, VOXEL_MM[1] * Math.cos(tilt), VOXEL_MM[1] * Math.sin(tilt)],
    [0, 0, VOXEL_MM[2]],
  ];
  const toSteps = inverseOf(motionWith(axes, [0, 0, 0]));
  const steps = vessels.tree.nodes.map(({ position }) => movedBy(toSteps, position));
  const [low, high] = [-1, 1].map((sense) =>
    VOXEL_MM.map(
      (mm, axis) =>
        sense * Math.ceil(Math.max(...steps.map((step) => sense * step[axis])) + MARGIN_MM / mm),
    ),
  );
  const toPatient = inTurn(shiftBy([low[0], low[1], low[2]]), inverseOf(toSteps));
  const [columns, rows, slices] = high.map((last, axis) => last - low[axis] + 1);

  const random = new Random(seed);
  const noise = Array.from({ length: 4096 }, () => SIGNAL.noise * random.normal());
  const values = new Int16Array(columns * rows * slices).map((_, at) => {
    const [x, y, z] = movedBy(toPatient, [
      at % columns,
      Math.floor(at / columns) % rows,
      Math.floor(at / columns / rows),
    ]);
    let share = 0;
    for (const corner of CORNERS) {
      const off = (bit: number): number => (corner & bit ? 0.25 : -0.25);
      share += (blood(x + off(1), y + off(2), z + off(4)) || 0) / FULL / CORNERS.length;
    }
    return SIGNAL.tissue + SIGNAL.blood * share + noise[random.bits() >>> 20];
  });
  return { name: 'Simulated MRA', isCt: false, size: [columns, rows, slices], toPatient, values };
}

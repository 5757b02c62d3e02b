import { dot, normalise, subtract, type Vec3 } from '../../geometry';
import { worstShare } from '../../kernels/testing/compare';
import { fieldOf, FORK, fork, INLET, LEFT_TIP, nearestNode } from './testing/scene';
import { VoxelGrid } from './voxel-grid';

const field = fieldOf([fork()]);
const axis = normalise([0.2, -0.3, 1]);
const HALF_MM = 1.3;

test.each([[INLET], [FORK], [LEFT_TIP]])(
  'sums round %j agree with those over every voxel',
  (position: Vec3) => {
    const grid = new VoxelGrid(field, 0);
    const window = {
      position,
      reachMm: 2.9,
      arrivalS: nearestNode(fork(), position).arrivalS,
      withinS: 0.03,
    };
    grid.take({ ...window, reachMm: 1.1 });
    const voxels = [...field.iodine].map((iodine, at) => {
      const offset = subtract([...field.positionsMm.subarray(3 * at, 3 * at + 3)], position);
      const lateS = field.arrivalS[at] - window.arrivalS;
      const kinship = Math.max(0, 1 - (lateS / window.withinS) ** 4);
      const [square, along] = [dot(offset, offset), dot(offset, axis)];
      const inward = Math.max(0, 1 - (square - along ** 2) / window.reachMm ** 2);
      const held = inward && iodine * kinship * Math.max(0, 1 - Math.abs(along) / HALF_MM);
      const [isNear, isTaken] = [window.reachMm, 1.1].map((mm) =>
        Number(square <= mm ** 2 && kinship > 0),
      );
      return { iodine, offset, lateS, kinship, held, weight: held * inward, isNear, isTaken };
    });
    const sum = (of) => voxels.reduce((total, voxel) => total + of(voxel), 0);
    const mean = (of) => sum((voxel) => voxel.weight * of(voxel)) / sum(({ weight }) => weight);

    expect(grid.heldIn(window) / sum(({ iodine, isNear }) => iodine * isNear)).toBeCloseTo(1, 4);
    const moments = [
      [0, 0],
      [1, 1],
      [2, 2],
      [0, 1],
      [0, 2],
      [1, 2],
    ].map(([i, j]) =>
      sum(
        ({ iodine, kinship, isNear, isTaken, offset }) =>
          iodine * kinship * isNear * (1 - isTaken) * offset[i] * offset[j],
      ),
    );
    expect(worstShare(grid.momentsIn(window).subarray(0, 6), moments)).toBeLessThan(1e-3);
    const { held, takenShare, offset, lateS } = grid.sliceIn(window, axis, HALF_MM);
    expect(held / sum((voxel) => voxel.held)).toBeCloseTo(1, 3);
    const oracle = [
      mean(({ isTaken }) => isTaken),
      ...[0, 1, 2].map((at) => mean((voxel) => voxel.offset[at])),
      mean((voxel) => voxel.lateS),
    ];
    expect(worstShare([takenShare, ...offset, lateS], oracle)).toBeLessThan(1e-3);
  },
);

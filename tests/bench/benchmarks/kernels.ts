import { gaussianBlur, mixFrames, peakOfMeans, shrink, unpack } from '@vessel3d/core/image';
import { poseProblem } from '../../../packages/core/src/methods/flow/iodine/pose-problem';
import { spreadFrames } from '../../../packages/core/src/methods/flow/iodine/rectify';
import { Solver } from '../../../packages/core/src/methods/flow/iodine/solver';
import { leastSeconds, measureMachine } from '../speed/machine';
import type { Benchmark } from '../support/benchmark';
import { calibratedPlanes } from '../support/flow-planes';
import { planeFiles, untunedCase } from '../support/flow-reference';
import { percent } from '../support/report';

/** The bytes are those of every array that it passes over, once for each pass. Both are counted from the source. */
type Kernel = [
  name: string,
  items: number,
  bytesEach: number,
  operationsEach: number,
  run: () => unknown,
];

/** By the profile of a whole job. */
const HOTTEST = ['Finding strands and favour', 'Fitting a view', 'Rectifying a frame'];

export const kernels: Benchmark = {
  name: 'kernels',
  title: "how near each main kernel comes to the machine's limits, with its copying in and out",
  async run(report, data) {
    if (!data) return report.leftOut("the kernels' speed");
    const planes = await calibratedPlanes(planeFiles(untunedCase(data, 'clinical', 0).folder));
    const [{ subtracted: run }] = planes;
    const { frames } = run;
    const image = unpack(frames[run.fullestFrame]);
    const [pixels, all] = [image.values.length, image.values.length * frames.length];
    const cells = { rows: run.rows / 2, columns: run.columns / 2 };
    const places = new Float32Array(2 * pixels).map(
      (_, at) => (at % 2 ? at / 2 / run.columns : (at / 2) % run.columns) / 2.1,
    );
    const mixtures = Array.from({ length: 8 }, () => frames.map(() => 0.1));
    const solver = new Solver(await poseProblem(planes, {}));
    for (const view of [0, 1, 0, 1]) solver.fitView(view);
    solver.renew();
    const voxels = solver.voxels().iodine.length;
    const measured: Kernel[] = [
      ['Blurring, by 2 pixels', pixels, 24, 38, () => gaussianBlur(image, 2)],
      ['Shrinking, by 2', pixels, 15, 1.25, () => shrink(image, 2)],
      ['Mixing frames, 8 ways', all, 4, 17, () => mixFrames(frames, mixtures)],
      [
        'The peak of frames',
        all,
        30,
        7,
        () =>
          peakOfMeans(
            run,
            frames.map((frame) => [frame]),
          ),
      ],
      [
        'Rectifying a frame',
        pixels,
        66,
        35,
        () => spreadFrames([[frames[run.fullestFrame]]], [{ x: 0, y: 0 }], places, cells),
      ],
      ['Renewing the voxels', voxels, 116, 0, () => solver.renew()],
      ['Finding strands and favour', voxels, 900, 300, () => solver.favourVessels(0.4)],
      ['Favouring again', voxels, 188, 70, () => solver.favourVessels()],
      ['Fitting a view', voxels, 44, 45, () => solver.fitView(0)],
    ];
    const { bytesPerS, operationsPerS } = await measureMachine();
    report.note(
      `One core copies ${(bytesPerS / 1e9).toFixed(1)} GB a second, and does ${(operationsPerS / 1e9).toFixed(1)} billion operations.`,
    );
    const rates = measured.map(([name, items, bytes, operations, work]) => {
      const eachS = leastSeconds(work) / items;
      return {
        name,
        eachS,
        shares: [bytes / eachS / bytesPerS, operations / eachS / operationsPerS],
      };
    });
    report.table([
      ['Kernel', 'ns a pixel or voxel', 'Of the bandwidth', 'Of the arithmetic'],
      ...rates.map(({ name, eachS, shares }) => [
        name,
        (1e9 * eachS).toFixed(1),
        ...shares.map((share) => percent(share, 0)),
      ]),
    ]);
    for (const { name, shares } of rates.filter((rate) => HOTTEST.includes(rate.name))) {
      const share = Math.max(...shares);
      report.target(`${name}: half of the limit that binds it`, percent(share, 0), share >= 0.5);
    }
  },
};

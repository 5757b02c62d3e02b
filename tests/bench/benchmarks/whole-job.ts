import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createPhantom } from '@vessel3d/core/phantom';
import { writePhantomRuns } from '@vessel3d/dicom/write';
import { costOfCommand, megabytesToInspect, type Cost } from '../speed/command';
import { openStudy, playAndStart, watchReconstruction } from '../speed/in-viewer';
import { secondsInWorker } from '../speed/in-worker';
import type { Benchmark } from '../support/benchmark';
import { planeFiles, runSketch, scoreTree, untunedCase } from '../support/flow-reference';
import { mean, percent } from '../support/report';

const LARGE = ['size=2048', 'fps=10'];
const seconds = (value: number): string => `${value.toFixed(1)} s`;

const time: Benchmark = {
  name: 'job-time',
  title: 'a clinical carotid pair from its files to all outputs, by the built command and plugin',
  async run(report, data) {
    if (!data) return report.leftOut("the whole job's time");
    const { folder } = untunedCase(data, 'clinical', 0);
    // On each side of the sketch, since a shared machine's speed drifts.
    const inTurn = async (): Promise<Cost[]> => [
      await costOfCommand(folder),
      await costOfCommand(folder, 0),
      await costOfCommand(folder),
    ];
    const [first, firstAlone, second] = await inTurn();
    const sketch = runSketch(folder);
    const [third, lastAlone, last] = await inTurn();
    const timesS = [first, second, third, last].map(({ wallS }) => wallS);
    const [oursS, aloneS] = [mean(timesS), mean([firstAlone.wallS, lastAlone.wallS])];
    const { f1 = NaN } = scoreTree(folder, last.swcFile);
    const sketchS = sketch.cpu_s ?? NaN;
    report.target(
      'At least 12 times faster than the sketch',
      `${(sketchS / oursS).toFixed(1)} times: ${timesS.map(seconds).join(', ')} against ${seconds(sketchS)}; f1 ${f1.toFixed(2)} against ${sketch.f1?.toFixed(2)}`,
      sketchS >= 12 * oursS,
    );
    report.target(
      'Two cores at least 1.8 times faster than one',
      `${(aloneS / oursS).toFixed(2)} times: ${seconds(aloneS)} on one`,
      aloneS >= 1.8 * oursS,
    );
    const serial = (2 * oursS) / aloneS - 1;
    report.target(
      "Only one thread can use 15 % of the time at most, by Amdahl's law",
      percent(serial, 0),
      serial <= 0.15,
    );
    const pressed = async (options: Parameters<typeof watchReconstruction>[1]): Promise<string> => {
      const { roughS, totalS } = await watchReconstruction(planeFiles(folder), options);
      return `${(sketchS / totalS).toFixed(1)} times: ${seconds(totalS)}, and the rough tree in ${seconds(roughS)}`;
    };
    const afterReading = await pressed({});
    report.target(
      'From the button to the tree, 20 times faster than the sketch',
      afterReading,
      parseFloat(afterReading) >= 20,
    );
    report.note(`After reading for 30 s: ${await pressed({ readingS: 30 })}.`);
    report.note(`Pressed at once: ${await pressed({ readingS: 0 })}.`);
    report.note(`Without cross-origin isolation: ${await pressed({ isIsolated: false })}.`);
    const atOnce = await Promise.all([0, 1].map((core) => costOfCommand(folder, core)));
    const gain = (2 * aloneS) / Math.max(...atOnce.map(({ wallS }) => wallS));
    report.note(`Two cases at once, each on a core of its own: ${gain.toFixed(2)} times one core.`);
    const workerS = await secondsInWorker(planeFiles(folder));
    report.target(
      "Chromium's worker within 1.3 times of the command",
      `${(workerS / oursS).toFixed(2)} times: ${seconds(workerS)}`,
      workerS <= 1.3 * oursS,
    );
  },
};

const memory: Benchmark = {
  name: 'job-memory',
  title: "the built command's peak memory",
  async run(report, data) {
    if (!data) return report.leftOut("the whole job's memory");
    const costs: Cost[] = [];
    for (const [preset, most] of Object.entries({ clinical: 400, crowded: 1000, venous: 600 })) {
      const cost = await costOfCommand(untunedCase(data, preset, 0).folder);
      const { megabytes } = cost;
      report.target(`${preset}: under ${most} MB`, `${megabytes.toFixed(0)} MB`, megabytes < most);
      costs.push(cost);
    }
    const { folder } = untunedCase(data, 'clinical', 0, { settings: LARGE });
    report.note(`Inspecting the large pair: ${(await megabytesToInspect(folder)).toFixed(0)} MB.`);
    const large = await costOfCommand(folder);
    const times = large.wallS / costs[0].wallS;
    report.target(
      'Ten times the pixels: at most ten times the time',
      `${times.toFixed(1)} times`,
      times <= 10,
    );
    report.target(
      'Ten times the pixels: under 2 GB',
      `${large.megabytes.toFixed(0)} MB`,
      large.megabytes < 2000,
    );
  },
};

const viewer: Benchmark = {
  name: 'job-viewer',
  title: 'the same pair in stock OHIF, drawn without a graphics card',
  async run(report, data) {
    if (!data) return report.leftOut("the viewer's speed");
    const files = planeFiles(untunedCase(data, 'clinical', 0).folder);
    const { roughS, totalS, longest } = await watchReconstruction(files, { readingS: 0 });
    report.target(
      'A rough tree within a quarter of the time',
      `${seconds(roughS)} of ${seconds(totalS)}`,
      roughS <= totalS / 4,
    );
    report.target(
      'No task of ours over 100 ms on the main thread',
      longest
        ? `${longest.duration.toFixed(0)} ms, from ${longest.invoker}`
        : 'none in any slow frame',
      (longest?.duration ?? 0) <= 100,
    );
    const { alone, plain, ours, startBytes } = await playAndStart(files);
    report.target(
      "Subtracted playback at 0.8 of plain OHIF's rate",
      `${(ours / plain).toFixed(2)}: ${ours.toFixed(1)} frames a second in each of two planes, against ${plain.toFixed(1)}; with one plane alone, OHIF reaches ${alone.toFixed(1)}`,
      plain > 0 && ours >= 0.8 * plain,
    );
    report.target(
      "Under 100 kB added to the viewer's start",
      `${(startBytes / 1000).toFixed(0)} kB, compressed`,
      startBytes > 0 && startBytes < 100_000,
    );
  },
};

const large: Benchmark = {
  name: 'job-large',
  title: 'runs of 2048² pixels and 50 frames in stock OHIF',
  async run(report, data) {
    if (!data) return report.leftOut('large runs in the viewer');
    const files = planeFiles(untunedCase(data, 'clinical', 0, { settings: LARGE }).folder);
    for (const isIsolated of [true, false]) {
      const { totalS } = await watchReconstruction(files, { isIsolated });
      report.note(
        `${isIsolated ? 'With' : 'Without'} isolation: the tree after ${seconds(totalS)}.`,
      );
    }
  },
};

const overview: Benchmark = {
  name: 'job-overview',
  title: 'opening a study of 20 runs of 1024² pixels',
  async run(report) {
    const folder = mkdtempSync(join(tmpdir(), 'vessel3d-'));
    const { runs } = createPhantom('carotid', { size: 1024 });
    const about = { patientName: 'Many^Runs', patientId: 'P', description: 'DSA', uidSeed: 'many' };
    const files = Array.from({ length: 10 }).flatMap((_, number) =>
      writePhantomRuns(runs, about, { number, description: `DSA ${number}` }).map((run) => {
        const file = join(folder, `${number}-${run.fileName}`);
        writeFileSync(file, run.bytes);
        return file;
      }),
    );
    const { stockS, oursS } = await openStudy(files).finally(() =>
      rmSync(folder, { recursive: true }),
    );
    report.target(
      "The overview within twice stock OHIF's time",
      `${(oursS / stockS).toFixed(2)} times: ${seconds(oursS)} against ${seconds(stockS)}`,
      oursS <= 2 * stockS,
    );
  },
};

export const wholeJobBenchmarks: readonly Benchmark[] = [time, memory, viewer, large, overview];

import {
  aneurysmAreaErrors,
  bifurcationErrors,
} from '../../../packages/core/src/analysis/lumen/testing/papers';
import { scoreAneurysm, scoreArtery, scoreDual, type Sample, type Score } from '../lumen/scores';
import type { Benchmark } from '../support/benchmark';
import { bravaSubjects } from '../support/data';
import { FIRST_UNTUNED_SUBJECT, sketchFigures, untunedCases } from '../support/flow-reference';
import { mean, percent, type Report } from '../support/report';

/** Lower seeds were used for tuning. */
const FIRST_SEED = 1001;
/** LUMEN_CASES asks for other numbers, in this order. */
const [NARROWED, HEALTHY, DUAL, SACS] = (process.env.LUMEN_CASES ?? '50,50,50,20')
  .split(',')
  .map(Number);
const PAPER_SEEDS = 50;
/** Harder than the paper's sac, and no target. */
const LOBED = { seeds: 12, swell: 0.06 };

const seedsTo = (count: number): number[] =>
  Array.from({ length: count }, (_, at) => FIRST_SEED + at);
const rms = (values: readonly number[]): number =>
  Math.sqrt(mean(values.map((value) => value ** 2)));

const papers: Benchmark = {
  name: 'lumen-papers',
  title: "the phantoms of Fessler and Macovski's two papers",
  run(report) {
    const slices = seedsTo(PAPER_SEEDS).map((seed) => aneurysmAreaErrors(seed));
    const meanError = (pick: (all: number[]) => number[]): number =>
      mean(slices.flatMap(pick).map(Math.abs));
    const middle = meanError((all) => all.slice(1, -1));
    report.target(
      `Aneurysm's area error over its middle six slices under 6.0 %, ${PAPER_SEEDS} seeds`,
      `${percent(middle)}; outermost slices ${percent(meanError((all) => [all[0], all[7]]))}`,
      middle < 0.06,
    );
    const lobed = seedsTo(LOBED.seeds).flatMap((seed) =>
      aneurysmAreaErrors(seed, LOBED.swell).slice(1, -1),
    );
    report.note(
      `With lobes of ${percent(LOBED.swell, 0)} in radius, ${LOBED.seeds} seeds: ${percent(mean(lobed.map(Math.abs)))}.`,
    );
    const forks = seedsTo(PAPER_SEEDS).map(bifurcationErrors);
    for (const figure of ['centre', 'radius'] as const) {
      const [both, two, one] = (['both', 'two', 'one'] as const).map((fit) =>
        rms(forks.map((each) => each[fit][figure])),
      );
      report.target(
        `Bifurcation's ${figure} error under 0.3 pixel, and under one ellipse's, ${PAPER_SEEDS} seeds`,
        `${both.toFixed(2)}; in the overlap ${two.toFixed(2)}, against ${one.toFixed(2)}`,
        Math.max(both, two) < 0.3 && two < one,
      );
    }
  },
};

const simulated: Benchmark = {
  name: 'lumen',
  title: 'stenoses, aneurysms and flat sections in simulated clinical runs, with nothing drawn',
  async run(report, data) {
    if (!data) return report.leftOut('stenoses, aneurysms and dual biplane');
    const subjects = bravaSubjects(data).filter((subject) => subject >= FIRST_UNTUNED_SUBJECT);
    const narrowed = await inTurn(NARROWED, (seed) => scoreArtery(seed, false));
    const healthy = await inTurn(HEALTHY, (seed) => scoreArtery(seed, true));
    const dual = await inTurn(DUAL, (seed) => scoreDual(seed));
    const sacs = await inTurn(SACS, (seed) =>
      scoreAneurysm(data, subjects[seed % subjects.length], seed),
    );
    const sets = { narrowed, healthy, dual, sacs };
    report.table([
      ['Cases', 'Count', 'Refused', 'False findings'],
      ...Object.entries(sets).map(([name, scores]) =>
        [name, scores.length, scores.length - measuredIn(scores).length, falseIn(scores)].map(
          String,
        ),
      ),
    ]);
    judgeArteries(report, narrowed, healthy);
    judgeSacs(report, sacs);
    report.note(
      `Drawn as a region in the tree: ${sacs.filter(({ isRegion }) => isRegion).length} of ${sacs.length} sacs.`,
    );
    judgeDual(report, dual);
    judgeIntervals(report, Object.values(sets).flat());
    const [{ folder }] = untunedCases(data, 'clinical', 1);
    const sketchS = sketchFigures(folder).cpu_s ?? NaN;
    const segmentS = mean(sacs.flatMap(({ segmentCpuS }) => segmentCpuS ?? []));
    report.target(
      "Measuring a segment takes under a hundredth of the sketch's time",
      `${segmentS.toFixed(2)} s against ${sketchS.toFixed(0)} s`,
      segmentS < sketchS / 100,
    );
  },
};

export const lumenBenchmarks: readonly Benchmark[] = [papers, simulated];

async function inTurn(count: number, score: (seed: number) => Promise<Score>): Promise<Score[]> {
  const scores: Score[] = [];
  for (const seed of seedsTo(count)) scores.push(await score(seed));
  return scores;
}

const measuredIn = (scores: readonly Score[]): Score[] => scores.filter(({ refusal }) => !refusal);
const falseIn = (scores: readonly Score[]): number =>
  scores.reduce((sum, { falseFindings }) => sum + falseFindings, 0);
const samplesIn = (scores: readonly Score[], name?: string): Sample[] =>
  scores.flatMap(({ samples }) => samples).filter(({ figure }) => !name || figure === name);
const errorOf = ({ value, truth }: Sample): number => value - truth;
const shareOff = ({ value, truth }: Sample): number => value / truth - 1;
const holds = ({ truth, interval95: [low, high] }: Sample): number =>
  Number(truth >= low && truth <= high);

function judgeArteries(
  report: Report,
  narrowed: readonly Score[],
  healthy: readonly Score[],
): void {
  const [diameters, percents] = ['minimalDiameterMm', 'diameterStenosisPercent'].map((name) =>
    samplesIn(narrowed, name).map(errorOf),
  );
  const listed = `${diameters.length} of ${narrowed.length} listed`;
  report.target(
    'Minimal diameter: RMS error of at most 0.10 mm',
    `${rms(diameters).toFixed(3)} mm; ${listed}`,
    rms(diameters) <= 0.1,
  );
  report.target(
    'Stenosis: RMS error of at most 4 points',
    `${rms(percents).toFixed(1)}; ${listed}`,
    rms(percents) <= 4,
  );
  const worst = Math.max(...healthy.flatMap(({ healthyPercent }) => healthyPercent ?? []));
  report.target(
    'A healthy artery shows no finding of 20 % or more',
    `${falseIn(healthy)} listed in ${measuredIn(healthy).length}; two clicks read ${worst.toFixed(0)} % at most`,
    falseIn(healthy) === 0 && worst >= 0 && worst < 20,
  );
}

function judgeSacs(report: Report, sacs: readonly Score[]): void {
  const [diameters, volumes] = ['maximalDiameterMm', 'volumeMm3'].map((name) =>
    samplesIn(sacs, name).map(shareOff),
  );
  report.target(
    'Nine aneurysms in ten are found',
    `${diameters.length} of ${sacs.length}`,
    diameters.length / sacs.length >= 0.9,
  );
  report.target(
    'Maximal diameter: RMS error of at most 10 %',
    percent(rms(diameters)),
    rms(diameters) <= 0.1,
  );
  report.target('Volume: RMS error of at most 15 %', percent(rms(volumes)), rms(volumes) <= 0.15);
}

function judgeDual(report: Report, dual: readonly Score[]): void {
  const worst = measuredIn(dual).map(({ samples }) =>
    Math.max(...samples.map((sample) => Math.abs(shareOff(sample)))),
  );
  const within = worst.filter((error) => error <= 0.1).length;
  const sections = dual.flatMap(({ axisErrors = [] }) =>
    axisErrors.map((error) => Number(error <= 0.1)),
  );
  const iodine = mean(dual.flatMap(({ secondPair }) => secondPair?.iodineShare ?? []));
  report.note(
    `Second pair: iodine read as ${percent(iodine, 0)} of the first's, where 80 % is true.`,
  );
  report.target(
    "From four files, both axes of each artery's middle 2:1 section are within 10 %",
    `${within} of ${worst.length}, the worst ${percent(Math.max(...worst))}; ${percent(mean(sections))} of all sections`,
    within > 0 && within === worst.length,
  );
}

function judgeIntervals(report: Report, scores: readonly Score[]): void {
  const all = samplesIn(scores);
  report.table([
    ['Figure', 'Count', 'RMS error', 'Intervals that hold the truth'],
    ...[...new Set(all.map(({ figure }) => figure))].map((name) => {
      const samples = samplesIn(scores, name);
      return [
        name,
        String(samples.length),
        percent(rms(samples.map(shareOff))),
        percent(mean(samples.map(holds)), 0),
      ];
    }),
  ]);
  const held = mean(all.map(holds));
  report.target(
    'Of at least 400 intervals, 90 to 99 % hold the truth',
    `${percent(held)} of ${all.length}`,
    all.length >= 400 && held >= 0.9 && held <= 0.99,
  );
}

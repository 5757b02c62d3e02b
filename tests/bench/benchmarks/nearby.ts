import { join } from 'node:path';
import { median } from '@vessel3d/core/math';
import { nativeFrames } from '@vessel3d/core/run';
import { reconstructRoll, simulateRolls, type Reconstructed, type RollCase } from '../nearby/cases';
import { depthErrorsMm, narrowingPercent, scoreRoll, shareInBand } from '../nearby/figures';
import { paperFilters } from '../peers/paper-filters';
import type { Benchmark } from '../support/benchmark';
import { bravaFile, bravaSubjects, SIDES } from '../support/data';
import { FIRST_UNTUNED_SUBJECT, sketchFigures, untunedCases } from '../support/flow-reference';
import { mean, percent, type Report } from '../support/report';

/** The constants were chosen on seeds from 1000 and on earlier subjects, never on these. */
const CATHETER_SEEDS = Array.from({ length: 20 }, (_, at) => 1 + at);
const NARROWED_SEEDS = CATHETER_SEEDS.map((seed) => 100 + seed);
const TREES = 12;
const NARROWING_PERCENT = 40;
const SKETCH_CASES = 3;

type Row = Record<string, number>;

const catheters: Benchmark = {
  name: 'nearby-catheters',
  title: 'looping catheters over a skull, from two frames 2° apart and from eleven over 20°',
  async run(report, data) {
    if (!data) return report.leftOut('the nearby method on catheters');
    const subjects = CATHETER_SEEDS.map((seed) => ({ seed, narrowing: 0 }));
    const cases = simulateRolls(20, subjects);
    const [pairs, rolls]: Row[][] = [[], []];
    for (const one of cases) {
      const pair = await reconstructRoll(join(one.folder, 'pair.dcm'));
      pairs.push({ ...figuresOf(one, pair, 3), paper_depth_mm: paperErrorMm(one, pair) });
      rolls.push(figuresOf(one, await reconstructRoll(join(one.folder, 'roll.dcm')), 1));
    }
    report.note('Two frames, with f1 at 3 mm:');
    const pair = tabulate(report, pairs);
    report.note('Eleven frames, with f1 at 1 mm:');
    const roll = tabulate(report, rolls);

    const fewest = Math.min(...cases.map(({ sidePoints }) => sidePoints));
    report.target('Every catheter has side points', `${fewest} at the least`, fewest > 0);
    report.target('Two frames: f1 of 0.90 at 3 mm', pair.f1.toFixed(3), pair.f1 >= 0.9);
    report.target('Eleven frames: f1 of 0.90 at 1 mm', roll.f1.toFixed(3), roll.f1 >= 0.9);
    const worst = Math.max(...rolls.map((row) => row.length_error));
    report.target(
      'Eleven frames: every length within 2 %',
      `${percent(roll.length_error)} on average, ${percent(worst)} at most`,
      worst <= 0.02,
    );
    report.target(
      '95 % of the radii within a band half a pixel wide (the paper: 92.35 %)',
      `${percent(pair.in_band)} from two frames, ${percent(roll.in_band)} from eleven`,
      Math.min(pair.in_band, roll.in_band) >= 0.95,
    );
    const ratio = pair.depth_mm / pair.paper_depth_mm;
    const typical = median(pairs.map((row) => row.depth_mm / row.paper_depth_mm));
    report.target(
      "Two frames: at most half the depth error of the paper's filters",
      `${pair.depth_mm.toFixed(2)} against ${pair.paper_depth_mm.toFixed(2)} mm; the median ratio is ${typical.toFixed(2)}`,
      // A few catheters throw the filters far off, which alone must not meet the target.
      Math.max(ratio, typical) <= 0.5,
    );
    const sketchS = mean(
      [...untunedCases(data, 'clinical', SKETCH_CASES)].map(
        ({ folder }) => sketchFigures(folder).cpu_s ?? NaN,
      ),
    );
    report.target(
      "Two frames: under a hundredth of the sketch's CPU time",
      `${pair.cpu_s.toFixed(2)} s against ${sketchS.toFixed(0)} s; the first, uncompiled, took ${pairs[0].cpu_s.toFixed(2)} s`,
      pair.cpu_s < sketchS / 100,
    );
  },
};

const narrowings: Benchmark = {
  name: 'nearby-narrowings',
  title: `looping catheters that lose ${NARROWING_PERCENT} % of their diameter at one place`,
  async run(report, data) {
    if (!data) return report.leftOut('the nearby method on narrowings');
    const subjects = NARROWED_SEEDS.map((seed) => ({ seed, narrowing: NARROWING_PERCENT / 100 }));
    const rows: Row[] = [];
    for (const { folder, narrowest } of simulateRolls(20, subjects)) {
      const errorIn = async (file: string): Promise<number> => {
        const { model } = await reconstructRoll(join(folder, file));
        return Math.abs(narrowingPercent(model.tree, narrowest) - NARROWING_PERCENT);
      };
      rows.push({ two: await errorIn('pair.dcm'), eleven: await errorIn('roll.dcm') });
    }
    report.note('The error in points, by the number of frames:');
    const means = tabulate(report, rows);
    for (const [frames, error] of Object.entries(means)) {
      const within = rows.filter((row) => row[frames] <= 8).length;
      report.target(
        `A ${NARROWING_PERCENT} % narrowing within 8 points on average, from ${frames} frames`,
        `${error.toFixed(1)}; ${within} of ${rows.length} are within 8`,
        error <= 8,
      );
    }
  },
};

const trees: Benchmark = {
  name: 'nearby-trees',
  title: 'BraVa PCA trees over a skull, from sixteen frames over 30°, with f1 at 2 mm',
  async run(report, data) {
    if (!data) return report.leftOut('the nearby method on PCA trees');
    const subjects = bravaSubjects(data)
      .filter((subject) => subject >= FIRST_UNTUNED_SUBJECT)
      .slice(0, TREES)
      .map((subject, at) => ({
        seed: 200 + at,
        tree: bravaFile(data, subject, SIDES[at % 2], 'pca'),
      }));
    const rows: Row[] = [];
    for (const one of simulateRolls(30, subjects)) {
      const { model, cpuS } = await reconstructRoll(join(one.folder, 'roll.dcm'));
      const figures = scoreRoll(one, model.tree, 2);
      const names = ['f1', 'precision', 'recall', 'routed', 'sure_precision', 'trees'];
      rows.push({
        ...Object.fromEntries(names.map((name) => [name, figures[name] ?? NaN])),
        non_tubes: model.nonTubes?.length ?? NaN,
        cpu_s: cpuS,
      });
    }
    const { f1 } = tabulate(report, rows);
    report.target('PCA trees over 30°: f1 of 0.80 at 2 mm', f1.toFixed(3), f1 >= 0.8);
  },
};

export const nearbyBenchmarks: readonly Benchmark[] = [catheters, trees, narrowings];

function figuresOf(one: RollCase, found: Reconstructed, toleranceMm: number): Row {
  const { tree, planes } = found.model;
  const { f1 = NaN, length_ratio = NaN } = scoreRoll(one, tree, toleranceMm);
  const points = tree.nodes.map(({ position }) => position);
  const errorsMm = depthErrorsMm(points, one.truth, planes[0].view);
  const covered = tree.nodes.filter(({ depth }, at) => depth && errorsMm[at] <= 2 * depth.sdMm);
  return {
    f1,
    length_error: Math.abs(length_ratio - 1),
    in_band: shareInBand(tree, planes[0].view),
    depth_mm: mean(errorsMm),
    within_2_sd: covered.length / points.length,
    non_tubes: found.model.nonTubes?.length ?? NaN,
    cpu_s: found.cpuS,
  };
}

function paperErrorMm({ truth }: RollCase, { run, model }: Reconstructed): number {
  const imageOf = nativeFrames(run);
  const [first, second] = model.planes.map(({ view }, at) => ({ view, image: () => imageOf(at) }));
  return mean(depthErrorsMm(paperFilters(first, second), truth, first.view));
}

/** Prints the rows and their means, and returns the means. */
function tabulate(report: Report, rows: readonly Row[]): Row {
  const names = Object.keys(rows[0]);
  const means = Object.fromEntries(names.map((name) => [name, mean(rows.map((row) => row[name]))]));
  const cellsOf = (row: Row): string[] => names.map((name) => row[name].toFixed(3));
  report.table([
    ['Case', ...names],
    ...rows.map((row, at) => [String(at + 1), ...cellsOf(row)]),
    ['Mean', ...cellsOf(means)],
  ]);
  return means;
}

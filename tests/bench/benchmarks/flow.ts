import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { verdictOf, type Report as CaseReport } from '@vessel3d/core/case';
import type { Benchmark } from '../support/benchmark';
import { bravaSubjects, simulate } from '../support/data';
import { checkMeans, meanOf, namesOf, rowOf, type Targets } from '../support/figure-table';
import {
  FIRST_UNTUNED_SUBJECT,
  lengthsByConfidence,
  withOtherRounding,
  scoreTree,
  planeFiles,
  sketchFigures,
  untunedCase,
  untunedCases,
  type Variation,
} from '../support/flow-reference';
import { CASES, reconstructAs, scoredResult, SKETCH_CASES } from '../support/flow-results';
import { mean, percent, type Report } from '../support/report';

const LEAST_USABLE_ROUTED = 0.3;
const LEAST_RECOGNISED = 0.98;
const ROUNDING = { cases: 8, mostF1: 0.02 };
const MOST_GB = 1.5;
const MOST_OF_SKETCH_TIME = 0.5;

const PRESETS: Record<string, Targets> = {
  clean: { least: { f1: 0.9, routed: 0.55 } },
  clinical: {
    least: {
      f1: 0.95,
      routed: 0.85,
      parented: 0.92,
      vouched: 0.6,
      vouched_precision: 0.95,
      proximal_recall: 0.9,
      sure_precision: 0.92,
      sure_recall: 0.45,
    },
    most: { radius_error: 0.28, wide_radius_error: 0.18, median_arrival_error_s: 0.025 },
  },
  processed: {
    least: { f1: 0.93, routed: 0.8, parented: 0.88, vouched: 0.5, vouched_precision: 0.95 },
  },
  hard: { least: { f1: 0.85, routed: 0.55, vouched_precision: 0.9 } },
  crowded: { least: { f1: 0.87, routed: 0.6, vouched_precision: 0.93, sure_precision: 0.9 } },
  venous: {
    least: {
      f1: 0.87,
      routed: 0.6,
      vouched_precision: 0.93,
      artery_recall: 0.8,
      vein_recall: 0.85,
    },
  },
};
const VARIED: Targets = {
  least: { f1: 0.8, routed: 0.45, proximal_recall: 0.9, sure_precision: 0.92, sure_recall: 0.45 },
  most: PRESETS.clinical.most,
};
const TUBE_PHANTOM: Targets = { least: { f1: 0.7 } };
const VARIATIONS: Record<string, Variation> = {
  '2.5 frames a second': { settings: ['fps=2.5'] },
  '7.5 frames a second': { settings: ['fps=7.5'] },
  'A bolus twice as long': { settings: ['bolus_seconds=1.8', 'seconds=6'] },
  'Flow half as fast': { settings: ['root_speed=150', 'seconds=7'] },
  'Half the iodine': { settings: ['iodine=0.06'] },
  '512 pixels': { settings: ['size=512'] },
  'RAO 30 CRA 20, and LAO 45': { settings: ['angles=[[-30,20],[45,0]]'] },
  'Vessels 0.75 times as wide': { calibre: 0.75 },
};
const ALWAYS_SHOWN = [
  'f1',
  'precision',
  'recall',
  'routed',
  'parented',
  'vouched',
  'vouched_precision',
];

const simulated = Object.entries(PRESETS).map(([preset, targets]): Benchmark => ({
  name: `flow-${preset}`,
  title: `carotid trees from simulated ${preset} runs, with nothing drawn`,
  run(report, data) {
    if (!data) return report.leftOut(`the flow method on ${preset} runs`);
    const cases = [...untunedCases(data, preset, CASES)].map((simulated) => {
      const { out, figures } = scoredResult(preset, simulated);
      const saved = JSON.parse(readFileSync(join(out, 'report.json'), 'utf8')) as CaseReport;
      const side = simulated.name.split(' ')[1];
      const isRecognised = saved.injection?.artery === 'carotid' && saved.injection.side === side;
      const isUsable = verdictOf(saved).verdict === 'usable';
      return { ...simulated, swcFile: join(out, 'tree.swc'), figures, isRecognised, isUsable };
    });
    const ours = cases.map(({ figures }) => figures);
    const sketch =
      preset === 'clinical'
        ? cases.slice(0, SKETCH_CASES).map(({ folder }) => sketchFigures(folder))
        : [];
    const columns = [...new Set([...ALWAYS_SHOWN, ...namesOf(targets), 'cpu_s', 'gb'])];
    report.table([
      ['Carotid', ...columns],
      ...cases.map(({ name, figures }) => rowOf(name, [figures], columns)),
      rowOf('Mean', ours, columns),
      ...(sketch.length ? [rowOf('The sketch', sketch, columns)] : []),
    ]);
    checkMeans(report, `${preset}, mean of ${cases.length}`, ours, targets);
    const misleading = cases.filter(
      ({ isUsable, figures: { routed = 0 } }) => isUsable && routed < LEAST_USABLE_ROUTED,
    );
    report.target(
      `${preset}: no tree with routed under ${LEAST_USABLE_ROUTED} is usable`,
      `${misleading.length}; ${cases.filter(({ isUsable }) => isUsable).length} usable in all`,
      !misleading.length,
    );
    const recognised = cases.filter(({ isRecognised }) => isRecognised).length;
    report.target(
      `${preset}: the injection and its side are recognised`,
      `${recognised} of ${cases.length}`,
      recognised >= LEAST_RECOGNISED * cases.length,
    );
    const peakGb = Math.max(...ours.map(({ gb = NaN }) => gb));
    report.target(
      `${preset}: under ${MOST_GB} GB`,
      `${peakGb.toFixed(2)} at most`,
      peakGb < MOST_GB,
    );
    if (!sketch.length) return;
    const ratio = meanOf(ours.slice(0, SKETCH_CASES), 'cpu_s') / meanOf(sketch, 'cpu_s');
    report.target(
      `${preset}: at most half the sketch's CPU time`,
      ratio.toFixed(2),
      ratio <= MOST_OF_SKETCH_TIME,
    );
    printCalibration(
      report,
      cases.map(({ folder, swcFile }) => lengthsByConfidence(folder, swcFile)),
    );
  },
}));

const basilar: Benchmark = {
  name: 'flow-basilar',
  title: 'simulated vertebral injections are told from carotid ones',
  run(report, data) {
    if (!data) return report.leftOut('the basilar injections');
    const injections = bravaSubjects(data)
      .filter((subject) => subject >= FIRST_UNTUNED_SUBJECT)
      .map((subject) => join(data, 'data/brava', subject, 'basilar.swc'))
      .filter(existsSync)
      .map((file, at) => {
        const { out } = reconstructAs(
          `basilar ${at}`,
          'stated',
          planeFiles(simulate(file, 'clinical')),
        );
        return (JSON.parse(readFileSync(join(out, 'report.json'), 'utf8')) as CaseReport).injection;
      });
    const right = injections.filter((one) => one?.artery === 'vertebral' && !one.side).length;
    const wrong = injections.filter((one) => one?.side).length;
    report.target(
      'Vertebral injections are recognised, and get no side',
      `${right} of ${injections.length}; ${wrong} with a side`,
      right >= LEAST_RECOGNISED * injections.length && !wrong,
    );
  },
};

const rounding: Benchmark = {
  name: 'flow-rounding',
  title: 'clinical runs whose pixels are rounded another way',
  run(report, data) {
    if (!data) return report.leftOut('the rounding');
    const changes = [...untunedCases(data, 'clinical', ROUNDING.cases)].map((simulated) => {
      const rounded = { ...simulated, folder: withOtherRounding(simulated.folder) };
      const [before, after] = [
        scoredResult('clinical', simulated),
        scoredResult('rounded', rounded),
      ];
      return Math.abs((after.figures.f1 ?? NaN) - (before.figures.f1 ?? NaN));
    });
    report.target(
      `Rounding moves f1 by at most ${ROUNDING.mostF1}`,
      changes.map((change) => change.toFixed(3)).join(', '),
      changes.every((change) => change <= ROUNDING.mostF1),
    );
  },
};

const varied: Benchmark = {
  name: 'flow-varied',
  title: 'clinical runs with one thing changed, each on another carotid',
  run(report, data) {
    if (!data) return report.leftOut('the flow method off the presets');
    const columns = [...new Set([...ALWAYS_SHOWN, ...namesOf(PRESETS.clinical), 'cpu_s', 'gb'])];
    const cases = Object.entries(VARIATIONS).map(([change, variation], index) => {
      const simulated = untunedCase(data, 'clinical', index, variation);
      return { change, ...scoredResult(`varied ${change}`, simulated) };
    });
    const all = cases.map(({ figures }) => figures);
    report.table([
      ['Change', ...columns],
      ...cases.map(({ change, figures }) => rowOf(change, [figures], columns)),
      rowOf('Mean', all, columns),
    ]);
    checkMeans(report, `Varied clinical runs, mean of ${all.length}`, all, VARIED);
  },
};

const fourViews: Benchmark = {
  name: 'flow-tube-phantom',
  title: 'four real X-rays of a tube tree, with no bolus, scored at 2 mm',
  run(report, data) {
    if (!data) return report.leftOut('the four views of the tube phantom');
    const folder = join(data, 'data/tube-phantom');
    const files = [1, 2, 3, 4].map((view) => join(folder, `view-${view}.dcm`));
    const { out, figures: cost } = reconstructAs('tube phantom', 'stated', files);
    const scores = scoreTree(folder, join(out, 'tree.swc'), 'reference.swc', 2);
    const columns = ['f1', 'precision', 'recall', 'sure_precision', 'cpu_s', 'gb'];
    report.table([['Views', ...columns], rowOf('1 to 4', [{ ...scores, ...cost }], columns)]);
    checkMeans(report, 'Tube phantom', [scores], TUBE_PHANTOM);
  },
};

export const flowBenchmarks: readonly Benchmark[] = [
  ...simulated,
  varied,
  basilar,
  rounding,
  fourViews,
];

function printCalibration(report: Report, cases: readonly number[][][]): void {
  const rows = cases[0][0].map((_, tenth) => {
    const [markedMm, rightMm] = [0, 1].map((kind) =>
      mean(cases.map((lengths) => lengths[kind][tenth])),
    );
    const range = `${(tenth / 10).toFixed(1)} to ${((tenth + 1) / 10).toFixed(1)}`;
    return [range, `${markedMm.toFixed(0)} mm`, markedMm ? percent(rightMm / markedMm, 0) : ''];
  });
  report.table([['Confidence', 'Length in a tree', 'Right'], ...rows]);
}

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { verdictOf, type Report as CaseReport } from '@vessel3d/core/case';
import type { Benchmark } from '../support/benchmark';
import { checkMeans, meanOf, namesOf, rowOf, type Targets } from '../support/figure-table';
import {
  lengthsByConfidence,
  scoreTree,
  scoreViews,
  sketchFigures,
  untunedCase,
  untunedCases,
  type Variation,
} from '../support/flow-reference';
import { CASES, reconstructAs, scoredResult } from '../support/flow-results';
import { drawOblique } from '../support/oblique-picture';
import { mean, percent, type Report } from '../support/report';

const LEAST_USABLE_ROUTED = 0.3;
const LEAST_RECOGNISED = 0.98;
const MOST_GB = 1.5;
const MOST_OF_SKETCH_TIME = 0.5;

const PRESETS: Record<string, Targets> = {
  clean: { least: { f1: 0.9, routed: 0.55 } },
  clinical: {
    least: { f1: 0.8, routed: 0.45, proximal_recall: 0.9, sure_precision: 0.92, sure_recall: 0.45 },
    most: { radius_error: 0.28, wide_radius_error: 0.18, median_arrival_error_s: 0.025 },
  },
  processed: { least: { f1: 0.72 } },
  hard: { least: { f1: 0.55 } },
  crowded: { least: { f1: 0.65, sure_precision: 0.9 } },
  venous: { least: { f1: 0.75, artery_recall: 0.8, vein_recall: 0.85 } },
};
const REAL_PAIRS: Targets = { least: { on_vessels: 0.8, covered: 0.6 } };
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
    const sketch = preset === 'clinical' ? cases.map(({ folder }) => sketchFigures(folder)) : [];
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
    const ratio = meanOf(ours, 'cpu_s') / meanOf(sketch, 'cpu_s');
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

const realPairs: Benchmark = {
  name: 'flow-real',
  title: 'two real pairs without geometry, laid back over their runs',
  run(report, data) {
    if (!data) return report.leftOut('the flow method on real pairs');
    const columns = [...namesOf(REAL_PAIRS), 'cpu_s', 'gb'];
    const pairs = ['a', 'b'].map((name) => {
      const files = ['frontal', 'lateral'].map((view) =>
        join(data, `data/real-pairs/${name}-${view}.dcm`),
      );
      const { out, figures: cost } = reconstructAs(`real ${name}`, 'assumed', files);
      drawOblique(out);
      // The scorer reads only uncompressed runs.
      const plain = files.map((file) => join(out, basename(file)));
      files.forEach((file, at) => execFileSync('dcmdjpeg', [file, plain[at]]));
      return { name, figures: { ...scoreViews(out, plain), ...cost } };
    });
    report.table([
      ['Pair', ...columns],
      ...pairs.map(({ name, figures }) => rowOf(name, [figures], columns)),
    ]);
    for (const { name, figures } of pairs)
      checkMeans(report, `Real pair ${name}`, [figures], REAL_PAIRS);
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
    checkMeans(report, `Varied clinical runs, mean of ${all.length}`, all, PRESETS.clinical);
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

export const flowBenchmarks: readonly Benchmark[] = [...simulated, varied, realPairs, fourViews];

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

import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Benchmark } from '../support/benchmark';
import {
  lengthsByConfidence,
  planeFiles,
  scoreTree,
  scoreViews,
  sketchFigures,
  untunedCases,
  type Figures,
} from '../support/flow-reference';
import { mean, percent, type Report } from '../support/report';

const PROCESS = fileURLToPath(new URL('../support/flow-process.ts', import.meta.url));
/** Each case's tree stays here, to be looked at. */
const RESULTS = fileURLToPath(new URL('../../../test-output/flow', import.meta.url));

/** The targets are means over eight trees. FLOW_CASES asks for another number. */
const CASES = Number(process.env.FLOW_CASES ?? 8);
const MOST_GB = 1.5;
const MOST_OF_SKETCH_TIME = 0.5;

interface Targets {
  least: Record<string, number>;
  most?: Record<string, number>;
}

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
const ALWAYS_SHOWN = ['f1', 'precision', 'recall', 'routed'];

const simulated = Object.entries(PRESETS).map(([preset, targets]): Benchmark => ({
  name: `flow-${preset}`,
  title: `carotid trees from simulated ${preset} runs, with nothing drawn`,
  run(report, data) {
    if (!data) return report.leftOut(`the flow method on ${preset} runs`);
    const cases = [...untunedCases(data, preset, CASES)].map(({ name, folder }) => {
      const out = join(RESULTS, `${preset}-${name.replace(' ', '-')}`);
      const cost = reconstructInto(out, 'stated', planeFiles(folder));
      const swcFile = join(out, 'tree.swc');
      return { name, folder, swcFile, figures: { ...scoreTree(data, folder, swcFile), ...cost } };
    });
    const ours = cases.map(({ figures }) => figures);
    const sketch =
      preset === 'clinical' ? cases.map(({ folder }) => sketchFigures(data, folder)) : [];
    const columns = [...new Set([...ALWAYS_SHOWN, ...namesOf(targets), 'cpu_s', 'gb'])];
    report.table([
      ['Carotid', ...columns],
      ...cases.map(({ name, figures }) => rowOf(name, [figures], columns)),
      rowOf('Mean', ours, columns),
      ...(sketch.length ? [rowOf('The sketch', sketch, columns)] : []),
    ]);
    check(report, `${preset}, mean of ${cases.length}`, ours, targets);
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
      cases.map(({ folder, swcFile }) => lengthsByConfidence(data, folder, swcFile)),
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
      const out = join(RESULTS, `real-${name}`);
      const cost = reconstructInto(out, 'assumed', files);
      // The scorer reads only uncompressed runs.
      const plain = files.map((file) => join(out, basename(file)));
      files.forEach((file, at) => execFileSync('dcmdjpeg', [file, plain[at]]));
      return { name, figures: { ...scoreViews(data, out, plain), ...cost } };
    });
    report.table([
      ['Pair', ...columns],
      ...pairs.map(({ name, figures }) => rowOf(name, [figures], columns)),
    ]);
    for (const { name, figures } of pairs)
      check(report, `Real pair ${name}`, [figures], REAL_PAIRS);
  },
};

export const flowBenchmarks: readonly Benchmark[] = [...simulated, realPairs];

function reconstructInto(out: string, geometry: 'stated' | 'assumed', files: string[]): Figures {
  mkdirSync(out, { recursive: true });
  const args = [...process.execArgv, PROCESS, out, geometry, ...files];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as Figures;
}

const namesOf = ({ least, most }: Targets): string[] => Object.keys({ ...least, ...most });

/** NaN if any case lacks the figure, which meets no target. */
const meanOf = (cases: readonly Figures[], name: string): number =>
  mean(cases.map((figures) => figures[name] ?? NaN));

function rowOf(label: string, cases: readonly Figures[], columns: readonly string[]): string[] {
  const cells = columns.map((name) => meanOf(cases, name).toFixed(name === 'cpu_s' ? 0 : 3));
  return [label, ...cells.map((cell) => cell.replace('NaN', ''))];
}

function check(
  report: Report,
  label: string,
  cases: readonly Figures[],
  { least, most = {} }: Targets,
): void {
  for (const [name, wanted] of Object.entries({ ...least, ...most })) {
    const value = meanOf(cases, name);
    const [word, isMet] = name in least ? ['least', value >= wanted] : ['most', value <= wanted];
    report.target(`${label}: ${name} at ${word} ${wanted}`, value.toFixed(3), isMet);
  }
}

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

import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '@vessel3d/core/basics';
import { calibration } from './benchmarks/calibration';
import { catalogueBenchmarks } from './benchmarks/catalogue';
import { comparison } from './benchmarks/comparison';
import { corrections } from './benchmarks/corrections';
import { flowBenchmarks } from './benchmarks/flow';
import { kernels } from './benchmarks/kernels';
import { nearbyBenchmarks } from './benchmarks/nearby';
import { scanBenchmarks } from './benchmarks/scan';
import { sacBenchmarks } from './benchmarks/sacs';
import { lumenBenchmarks } from './benchmarks/lumen';
import { malformationBenchmarks } from './benchmarks/malformation';
import { cleanMca, clinicalMca } from './benchmarks/simulated-mca';
import { realInput } from './benchmarks/real-input';
import { patientBenchmarks } from './benchmarks/patients';
import { speed } from './benchmarks/speed';
import { study } from './benchmarks/study';
import { thrombectomyBenchmarks } from './benchmarks/thrombectomy';
import { tableOne } from './benchmarks/table-one';
import { tubePhantom } from './benchmarks/tube-phantom';
import { vesselMask } from './benchmarks/vessel-mask';
import { wholeJobBenchmarks } from './benchmarks/whole-job';
import type { Benchmark } from './support/benchmark';
import { Report } from './support/report';

/** To add a benchmark, write a file in benchmarks/ and name it here. */
const BENCHMARKS: readonly Benchmark[] = [
  speed,
  tableOne,
  tubePhantom,
  realInput,
  vesselMask,
  cleanMca,
  clinicalMca,
  calibration,
  comparison,
  ...flowBenchmarks,
  ...patientBenchmarks,
  ...nearbyBenchmarks,
  ...lumenBenchmarks,
  ...sacBenchmarks,
  ...malformationBenchmarks,
  corrections,
  ...scanBenchmarks,
  study,
  ...thrombectomyBenchmarks,
  ...catalogueBenchmarks,
  ...wholeJobBenchmarks,
  kernels,
];

const NAMES = BENCHMARKS.map(({ name }) => name).join(', ');
const USAGE = `Usage: npm run bench -- [--data FOLDER] [--only NAME]...
  --data FOLDER  holds the public data in data/: see docs/data.md
  --only NAME    one of: ${NAMES}`;

function readOptions(): { data: string | null; chosen: readonly Benchmark[] } {
  const { values } = parseArgs({
    options: {
      data: { type: 'string' },
      only: { type: 'string', multiple: true },
      help: { type: 'boolean' },
    },
  });
  const unknown = values.only?.find((only) => !BENCHMARKS.some(({ name }) => name === only));
  if (unknown) throw new Error(`There is no benchmark named ${unknown}`);
  // npm runs scripts in the project's root, wherever it was called from.
  const data = values.data ? resolve(process.env.INIT_CWD ?? '.', values.data) : null;
  if (data && !existsSync(join(data, 'data'))) throw new Error(`${data} has no data/ folder`);
  if (values.help) console.log(USAGE);
  const chosen = BENCHMARKS.filter(({ name }) => values.only?.includes(name) ?? true);
  return { data, chosen: values.help ? [] : chosen };
}

async function main(): Promise<number> {
  let options;
  try {
    options = readOptions();
  } catch (error) {
    console.error(`${messageOf(error)}\n${USAGE}`);
    return 2;
  }
  if (!options.chosen.length) return 0;
  console.log(`${cpus()[0]?.model.trim()}, ${cpus().length} cores, Node ${process.version}`);
  const report = new Report();
  for (const benchmark of options.chosen) {
    console.log(`\n## ${benchmark.name}: ${benchmark.title}`);
    const startedMs = performance.now();
    try {
      await benchmark.run(report, options.data);
    } catch (error) {
      report.target(`${benchmark.name} runs to its end`, messageOf(error), false);
    }
    console.log(`\n(${Math.round((performance.now() - startedMs) / 1000)} s)`);
  }
  return report.summarise() ? 0 : 1;
}

process.exitCode = await main();

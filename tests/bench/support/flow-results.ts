import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { planeFiles, scoreTree, type Figures, type SimulatedCase } from './flow-reference';

export const RUNNER = fileURLToPath(new URL('../run.js', import.meta.url));
const PROCESS = fileURLToPath(new URL('./flow-process.ts', import.meta.url));
/** Each case's tree stays here, to be looked at. */
export const RESULTS = fileURLToPath(new URL('../../../test-output/flow', import.meta.url));

/** The targets are means over sixteen trees with two seeds. FLOW_CASES asks for another number. */
export const CASES = Number(process.env.FLOW_CASES ?? 32);
/** The sketch takes over a minute a case, so it is compared on the first few. */
export const SKETCH_CASES = 2;

/** With BENCH_RESUME set, a case that an earlier run reconstructed is not run again. */
export const RESUMES = Boolean(process.env.BENCH_RESUME);

export interface FlowResult {
  /** The folder with tree.swc, report.json and case.json. */
  out: string;
  figures: Figures;
}

/** Reconstructs with nothing drawn. The figures are `cpu_s` and `gb`. */
export function reconstructAs(
  name: string,
  geometry: 'stated' | 'assumed',
  files: readonly string[],
): FlowResult {
  const out = join(RESULTS, name.replace(/\W+/g, '-'));
  mkdirSync(out, { recursive: true });
  const kept = join(out, 'cost.json');
  const args = [RUNNER, PROCESS, out, geometry, ...files];
  if (!(RESUMES && existsSync(kept))) writeFileSync(kept, execFileSync(process.execPath, args));
  return { out, figures: JSON.parse(readFileSync(kept, 'utf8')) as Figures };
}

const scored = new Map<string, FlowResult>();

/** Benchmarks of one run share a case's reconstruction. */
export function scoredResult(preset: string, { name, folder }: SimulatedCase): FlowResult {
  const known = scored.get(folder);
  if (known) return known;
  const { out, figures } = reconstructAs(`${preset} ${name}`, 'stated', planeFiles(folder));
  const result = {
    out,
    figures: { ...scoreTree(folder, join(out, 'tree.swc')), ...figures },
  };
  scored.set(folder, result);
  return result;
}

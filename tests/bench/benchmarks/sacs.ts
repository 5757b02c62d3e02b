import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toAneurysmFinding, type AneurysmFinding } from '@vessel3d/core/analysis/lumen';
import { isInputError } from '@vessel3d/core/basics';
import { distance, project } from '@vessel3d/core/geometry';
import { DEFAULT_RECONSTRUCTION } from '@vessel3d/core/methods';
import { formatSwc } from '@vessel3d/core/vessel';
import { grownSac, patientSac, type SacCase } from '../lumen/sac-cases';
import type { Benchmark } from '../support/benchmark';
import { planeFiles, scoreTree } from '../support/flow-reference';
import { openFiles } from '../support/from-files';
import { mean, percent, type Report } from '../support/report';

/** Each of the twelve lumens from two directions. SAC_CASES asks for another number. */
const CASES = Number(process.env.SAC_CASES ?? 24);
/** Calibration places a tree in the first view's frame, which the truth's is not quite. */
const FRAME_MM = 2.5;
const TARGETS = { found: 0.8, falseEach: 0.3, held: 0.9, f1: 0.92 };
const FIGURES = [
  { figure: 'maximalDiameterMm', key: 'maximal_diameter_mm', most: 0.6 },
  { figure: 'neckMm', key: 'neck_mm', most: 0.7 },
  { figure: 'volumeMm3', key: 'volume_mm3', most: 0.2 },
] as const;

interface Outcome extends SacCase {
  /** Refused cases have none of these, and count as missed. */
  listed?: AneurysmFinding;
  clicked?: AneurysmFinding;
  falseOnes: number;
  f1: number;
}

export const sacBenchmarks: readonly Benchmark[] = (
  [
    ['lumen-sacs', "patients' aneurysms in simulated runs", patientSac],
    ['lumen-grown-sacs', 'the lobed sacs on which the constants were chosen', grownSac],
  ] as const
).map(([name, title, caseAt]) => ({
  name,
  title,
  async run(report, data) {
    if (!data) return report.leftOut(title);
    const outcomes: Outcome[] = [];
    for (let at = 0; at < CASES; at++) {
      const made = caseAt(data, at);
      outcomes.push(
        await measure(made).catch((error: unknown) => {
          if (isInputError(error)) return { ...made, falseOnes: 0, f1: 0 };
          throw error;
        }),
      );
    }
    judge(report, outcomes);
  },
}));

async function measure(made: SacCase): Promise<Outcome> {
  const { folder, truth } = made;
  const { pipeline, input } = await openFiles(planeFiles(folder));
  const { case: done, model } = await pipeline.reconstruct(input, DEFAULT_RECONSTRUCTION);
  if (!model) throw new Error('The default method gave no tree');
  const isTrue = ({ position }: AneurysmFinding): boolean =>
    distance(position, truth.centre) < truth.maximal_diameter_mm / 2 + FRAME_MM;
  const { aneurysms = [] } = await pipeline.lumen.find(done, model);
  const listed = aneurysms.find(isTrue);
  const [{ runId, view }] = model.planes;
  const at = { runId, pixel: project(view, truth.centre) };
  const asked = listed
    ? null
    : pipeline.lumen.measure(done, model, { id: 1, kind: 'aneurysm', at });
  const swcFile = join(folder, 'tree.swc');
  writeFileSync(swcFile, formatSwc(model.tree));
  return {
    ...made,
    listed,
    clicked: asked?.kind === 'aneurysm' ? [toAneurysmFinding(asked.aneurysm)].find(isTrue) : listed,
    falseOnes: aneurysms.length - Number(listed !== undefined),
    f1: scoreTree(folder, swcFile).f1 ?? 0,
  };
}

function judge(report: Report, outcomes: readonly Outcome[]): void {
  report.table([
    ['Case', 'Found', ...FIGURES.map(({ figure }) => `${figure} (truth)`), 'False', 'f1'],
    ...outcomes.map(({ name, truth, listed, clicked, falseOnes, f1 }) => [
      name,
      listed ? 'unasked' : clicked ? 'by a click' : 'no',
      ...FIGURES.map(
        ({ figure, key }) => `${clicked?.[figure].toFixed(1) ?? ''} (${truth[key].toFixed(1)})`,
      ),
      String(falseOnes),
      f1.toFixed(2),
    ]),
  ]);
  const [falseEach, f1] = (['falseOnes', 'f1'] as const).map((key) =>
    mean(outcomes.map((outcome) => outcome[key])),
  );
  report.target(
    `At most ${TARGETS.falseEach} false ones a case`,
    falseEach.toFixed(2),
    falseEach <= TARGETS.falseEach,
  );
  report.target(`The tree's f1 at least ${TARGETS.f1}`, f1.toFixed(3), f1 >= TARGETS.f1);
  for (const [how, label, least] of [
    ['listed', 'Nothing drawn', TARGETS.found],
    ['clicked', 'After a click', 1],
  ] as const) {
    const found = outcomes.flatMap(({ [how]: sac, truth }) => (sac ? { sac, truth } : []));
    report.target(
      `${label}: ${percent(least, 0)} found`,
      `${found.length} of ${outcomes.length}`,
      found.length >= least * outcomes.length,
    );
    for (const { figure, key, most } of FIGURES) {
      const errors = found.map(
        ({ sac, truth }) => (sac[figure] - truth[key]) / (figure === 'volumeMm3' ? truth[key] : 1),
      );
      const rms = Math.sqrt(mean(errors.map((error) => error ** 2)));
      report.target(
        `${label}: RMS error of ${figure} at most ${most}`,
        rms.toFixed(2),
        rms <= most,
      );
    }
    const held = mean(
      found.flatMap(({ sac, truth }) =>
        FIGURES.map(({ figure, key }) => {
          const [low, high] = sac.interval95[figure];
          return Number(truth[key] >= low && truth[key] <= high);
        }),
      ),
    );
    report.target(
      `${label}: intervals hold ${percent(TARGETS.held, 0)}`,
      percent(held),
      held >= TARGETS.held,
    );
  }
}

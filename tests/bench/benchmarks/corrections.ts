import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCase, type Case } from '@vessel3d/core/case';
import { findDoubts } from '@vessel3d/core/correct';
import { shapeModel } from '@vessel3d/core/pipeline';
import { PatchedMeshes } from '@vessel3d/core/projector';
import { formatSwc, type VesselModel } from '@vessel3d/core/vessel';
import type { Benchmark } from '../support/benchmark';
import { readTree } from '../support/data';
import { checkMeans, meanOf, rowOf } from '../support/figure-table';
import {
  planeFiles,
  scoreTree,
  sketchFigures,
  untunedCases,
  type Figures,
} from '../support/flow-reference';
import { CASES, scoredResult, SKETCH_CASES } from '../support/flow-results';
import { openFiles } from '../support/from-files';
import { ScriptedUser } from '../support/scripted-user';

const DOUBTS = 10;
const CLICKS = { count: 3, leastRouted: 0.92 };
const MOST_LEFT_WRONG = 0.5;
const MOST_OF_SKETCH_TIME = 1 / 500;
const COLUMNS = [
  'routed',
  'routed_by_clicks',
  'routed_after',
  'misrouted',
  'misrouted_after',
  'slowest_s',
];

/** The true length that is found, but hangs on a wrong branch. */
const misrouted = ({ recall = NaN, routed = NaN }: Figures): number => recall - routed;

export const corrections: Benchmark = {
  name: 'corrections',
  title: `a user who knows the truth answers the first ${DOUBTS} doubts, in a reopened case`,
  async run(report, data) {
    if (!data) return report.leftOut('the corrections');
    const cases: { name: string; answers: string[]; figures: Figures }[] = [];
    for (const simulated of untunedCases(data, 'clinical', CASES)) {
      const { name, folder } = simulated;
      const { out, figures: before } = scoredResult('clinical', simulated);
      const saved = parseCase(readFileSync(join(out, 'case.json'), 'utf8'), name);
      const { model, answers, slowestS } = await answerDoubts(saved, folder, 'answer', DOUBTS);
      const clicked = await answerDoubts(saved, folder, 'choose', CLICKS.count);
      writeFileSync(join(out, 'clicked.swc'), formatSwc(clicked.model.tree));
      writeFileSync(join(out, 'corrected.swc'), formatSwc(model.tree));
      const after = scoreTree(folder, join(out, 'corrected.swc'));
      const figures: Figures = {
        routed: before.routed,
        routed_by_clicks: scoreTree(folder, join(out, 'clicked.swc')).routed,
        routed_after: after.routed,
        misrouted: misrouted(before),
        misrouted_after: misrouted(after),
        slowest_s: slowestS,
        sketch_s: cases.length < SKETCH_CASES ? sketchFigures(folder).cpu_s : undefined,
      };
      cases.push({ name, answers, figures });
    }
    const all = cases.map(({ figures }) => figures);
    report.table([
      ['Carotid', ...COLUMNS, 'answers other than "right"'],
      ...cases.map(({ name, answers, figures }) => [
        ...rowOf(name, [figures], COLUMNS),
        String(answers.filter((kind) => kind !== 'right').length),
      ]),
      [...rowOf('Mean', all, COLUMNS), ''],
    ]);
    checkMeans(report, `${CLICKS.count} clicks`, all, {
      least: { routed_by_clicks: CLICKS.leastRouted },
    });
    const left = meanOf(all, 'misrouted_after') / meanOf(all, 'misrouted');
    report.target(
      'Corrections halve the misrouted length',
      left.toFixed(2),
      left <= MOST_LEFT_WRONG,
    );
    const share = Math.max(
      ...all
        .slice(0, SKETCH_CASES)
        .map(({ slowest_s = NaN, sketch_s = NaN }) => slowest_s / sketch_s),
    );
    report.target(
      "The slowest correction takes 1/500 of the sketch's CPU time at most",
      `1/${Math.round(1 / share)}`,
      share <= MOST_OF_SKETCH_TIME,
    );
  },
};

/** Times what the viewer does between an answer and the new surface. */
async function answerDoubts(
  saved: Case,
  folder: string,
  by: 'answer' | 'choose',
  count: number,
): Promise<{ model: VesselModel; answers: string[]; slowestS: number }> {
  const {
    result,
    arrival,
    acquisitions: [{ views }],
  } = saved;
  let { annotation } = saved;
  if (!result?.model) throw new Error(`${folder} gave no tree`);
  const { pipeline } = await openFiles(planeFiles(folder));
  const tracers = new Map(views.map((view) => [view.runId, pipeline.analyse(view).tracer]));
  const user = new ScriptedUser(
    readTree(join(folder, 'truth.swc')),
    result.model,
    (runId, path) => tracers.get(runId)?.fit(path, arrival) ?? [],
  );
  let [model, slowestS] = [result.model, 0];
  const meshes = new PatchedMeshes();
  meshes.of(model);
  const answers: string[] = [];
  for (let [doubt] = findDoubts(model, 1); doubt && answers.length < count;) {
    const answer = user[by](doubt, model, annotation);
    answers.push(answer.kind);
    annotation = answer.annotation;
    const started = process.cpuUsage();
    model = shapeModel(result.model, { annotation }).model;
    meshes.of(model);
    [doubt] = findDoubts(model, 1);
    const { user: userUs, system } = process.cpuUsage(started);
    slowestS = Math.max(slowestS, (userUs + system) / 1e6);
  }
  return { model, answers, slowestS };
}

import { poolOf } from '../basics';
import { createCase } from '../case';
import { asRun } from '../case/testing/phantom-runs';
import { distance } from '../geometry';
import { createPhantom } from '../phantom';
import { DEFAULT_RECONSTRUCTION } from '../methods';
import { SURE } from '../vessel';
import { HELPER_TASKS } from './helper';
import { Pipeline } from './pipeline';

const phantom = createPhantom('asymmetric');
const runs = phantom.runs.map((run, at) => asRun(`1.${at}`, run));
const input = createCase(
  '1.2',
  runs.map(({ description }) => description),
  true,
);

/** One other thread, which shares no ledger and so leaves a crew's work to its leader. */
const helperOf = (run, ended = new Promise(() => undefined)) =>
  poolOf(HELPER_TASKS, 2, () => ({ run, ended }));

async function reportWith(helper?, job?, isAhead = false) {
  const pipeline = new Pipeline(helper);
  for (const run of runs) pipeline.addRun(run);
  if (isAhead) await pipeline.workAhead(input, DEFAULT_RECONSTRUCTION);
  const { result } = (await pipeline.reconstruct(input, DEFAULT_RECONSTRUCTION, job)).case;
  return { ...result, report: { ...result.report, timingsMs: null } };
}

let alone;
beforeAll(async () => {
  alone = await reportWith();
});

test('a helper and a preview change nothing, not even a helper that dies at its work', async () => {
  const [asked, previews] = [[], []];
  let die;
  const ended = new Promise((resolve) => (die = resolve));
  const helper = helperOf(async (name, given) => {
    if (asked.push(name) < 8) return HELPER_TASKS[name](...given);
    die();
    return new Promise(() => undefined);
  }, ended);
  const helped = await reportWith(helper, {
    step: () => undefined,
    preview: (model) => previews.push(model),
  });
  const forRoughTree = ['detect', 'clearView', 'projectView', 'assistKernels'];
  const forTree = ['detect', 'vesselCells', 'clearView'];
  expect(asked).toEqual(['subtractRun', ...forRoughTree, ...forTree]);
  expect(helped).toEqual(alone);

  const [{ tree }] = previews;
  const isTrue = ({ position }) =>
    phantom.tree.nodes.some((node) => distance(node.position, position) < 3);
  expect(tree.nodes.filter(isTrue).length).toBeGreaterThan(Math.max(30, 0.8 * tree.nodes.length));
  expect(tree.nodes.filter(({ confidence }) => confidence >= SURE)).toEqual([]);
});

test('what is made while the user reads is not made again, and changes nothing', async () => {
  const [asked, previews] = [[], []];
  const helper = helperOf(async (name, given) => (asked.push(name), HELPER_TASKS[name](...given)));
  const job = { step: () => undefined, preview: (model) => previews.push(model) };
  expect(await reportWith(helper, job, true)).toEqual(alone);
  expect(asked.slice(0, 5)).toEqual([
    'subtractRun',
    'previewTree',
    'detect',
    'detect',
    'vesselCells',
  ]);
  expect(previews).toHaveLength(1);
});

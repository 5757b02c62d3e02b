import { createCase } from '../case';
import { asRun } from '../case/testing/phantom-runs';
import { distance } from '../geometry';
import { createPhantom } from '../phantom';
import { DEFAULT_RECONSTRUCTION } from '../methods';
import { SURE } from '../vessel';
import { HELPER_TASKS, helperUntil } from './helper';
import { Pipeline } from './pipeline';

const phantom = createPhantom('asymmetric');
const runs = phantom.runs.map((run, at) => asRun(`1.${at}`, run));
const input = createCase(
  '1.2',
  runs.map(({ description }) => description),
  true,
);
const helperOf = (task) =>
  Object.fromEntries(
    Object.keys(HELPER_TASKS).map((name) => [name, (...given) => task(name, given)]),
  );

async function reportWith(helper?, job?) {
  const pipeline = new Pipeline(helper);
  for (const run of runs) pipeline.addRun(run);
  const { result } = (await pipeline.reconstruct(input, DEFAULT_RECONSTRUCTION, job)).case;
  return { ...result, report: { ...result.report, timingsMs: null } };
}

test('a helper and a preview change nothing, not even a helper that dies at its work', async () => {
  const [asked, previews] = [[], []];
  let die;
  const dying = helperOf(async (name, given) => {
    if (asked.push(name) < 10) return HELPER_TASKS[name](...given);
    die();
    return new Promise(() => undefined);
  });
  const helper = helperUntil(new Promise((resolve) => (die = resolve)), dying);
  const helped = await reportWith(helper, {
    step: () => undefined,
    preview: (model) => previews.push(model),
  });
  const forRoughTree = ['detect', 'clearView', 'projectView'];
  const forTree = ['detect', 'vesselCells', 'flowMap', 'flowMap', 'clearView', 'projectView'];
  expect(asked).toEqual(['subtractRun', ...forRoughTree, ...forTree]);
  expect(helped).toEqual(await reportWith());

  const [{ tree }] = previews;
  const isTrue = ({ position }) =>
    phantom.tree.nodes.some((node) => distance(node.position, position) < 3);
  expect(tree.nodes.filter(isTrue).length).toBeGreaterThan(Math.max(30, 0.8 * tree.nodes.length));
  expect(tree.nodes.filter(({ confidence }) => confidence >= SURE)).toEqual([]);
});

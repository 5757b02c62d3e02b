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

function pipelineWith(helper?) {
  const pipeline = new Pipeline(helper);
  for (const run of runs) pipeline.addRun(run);
  return pipeline;
}

async function reportOf(pipeline, job?) {
  const { result } = (await pipeline.reconstruct(input, DEFAULT_RECONSTRUCTION, job)).case;
  return { ...result, report: { ...result.report, timingsMs: null } };
}

let alone;
beforeAll(async () => {
  alone = await reportOf(pipelineWith());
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
  const helped = await reportOf(pipelineWith(helper), {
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

/** Fails on what cannot go to another thread. A copy would be of another realm's classes. */
const sendable = (value) => (structuredClone(value), value);

describe('work ahead', () => {
  /** Its helper stops before the step that passes `share`, until the user asks. */
  async function begunUpTo(share) {
    const asked = [];
    let reached;
    const hasReached = new Promise((resolve) => (reached = resolve));
    const helper = helperOf(async (name, given) => {
      asked.push(name);
      if (name !== 'findAhead') return HELPER_TASKS[name](...given);
      const [sent, step, preview] = given;
      let hasPaused = false;
      const stepUpTo = (stepName, done) => {
        if (done >= share && !hasPaused) {
          hasPaused = true;
          pipeline.pauseWorkAhead();
          reached();
        }
        return step(stepName, done);
      };
      return sendable(await HELPER_TASKS.findAhead(sendable(sent), stepUpTo, preview));
    });
    const pipeline = pipelineWith(helper);
    await Promise.race([pipeline.workAhead(input, DEFAULT_RECONSTRUCTION), hasReached]);
    asked.length = 0;
    return { pipeline, asked };
  }

  test.each([
    ['is taken as it is once it is done', Infinity, 0, 0],
    ['is taken over when half done', 0.5, 0, 1],
    ['gives its first look, and then way to all the threads, when hardly begun', 0, 1, 1],
  ])('%s, and changes nothing', async (_, share, detectionCount, previewCount) => {
    const { pipeline, asked } = await begunUpTo(share);
    const preview = jest.fn();
    expect(await reportOf(pipeline, { step: () => undefined, preview })).toEqual(alone);
    expect(asked.filter((name) => name === 'detect')).toHaveLength(detectionCount);
    expect(preview).toHaveBeenCalledTimes(previewCount);
  });

  test('is not used for other settings', async () => {
    const { pipeline, asked } = await begunUpTo(0.5);
    const other = { ...input, arrival: { ...input.arrival, thresholdShare: 0.4 } };
    await pipeline.findVessels(other, DEFAULT_RECONSTRUCTION);
    expect(asked).toContain('detect');
  });

  test('can be cancelled once it is taken over', async () => {
    const { pipeline } = await begunUpTo(0.5);
    const step = (name) => (name === 'matching' ? Promise.reject(new Error('Stop')) : undefined);
    await expect(reportOf(pipeline, { step })).rejects.toThrow('Stop');
  });
});

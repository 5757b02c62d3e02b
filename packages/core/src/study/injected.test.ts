import { createCase } from '../case';
import { asRun } from '../case/testing/phantom-runs';
import { createPhantom } from '../phantom';
import { Pipeline } from '../pipeline';
import { lookAt } from './injected';

test('a closed M1 is found where the veins make the rough tree look like a vertebral one', async () => {
  const phantom = createPhantom('carotid', { size: 512, occluded: 'M1', lasts: true });
  const runs = phantom.runs.map((plane, at) => {
    const { description, frames } = asRun(`1.${at}`, plane);
    return { frames, description: { ...description, injectedArtery: 'carotid' as const } };
  });
  const pipeline = new Pipeline();
  for (const run of runs) pipeline.addRun(run);
  const work = createCase(
    '1.2',
    runs.map(({ description }) => description),
    true,
  );
  expect((await lookAt(pipeline, work)).occlusions).toMatchObject([{ name: 'M1', side: 'left' }]);
});

import type { Report } from '@vessel3d/core/case';
import { distance } from '@vessel3d/core/geometry';
import { parseSwc } from '@vessel3d/core/vessel';
import { execute, Sandbox } from './testing/command';

const box = new Sandbox();

test('a simulated roll is reconstructed from its folder, with no method named', () => {
  box.succeed('phantom --case roll --out study');
  box.succeed('reconstruct study --out result');

  const [truth, tree] = ['study/truth.swc', 'result/tree.swc'].map((name) =>
    parseSwc(box.read(name).toString(), name),
  );
  const missed = truth.nodes.filter(({ position }) =>
    tree.nodes.every((node) => distance(node.position, position) > 1),
  );
  expect(missed.length).toBeLessThan(0.02 * truth.nodes.length);
  const { method, views } = box.readJson<Report>('result/report.json');
  expect([method, views.length, views[0].projections.length]).toEqual(['nearby', 1, 11]);
  expect(views[0].explained).toBeGreaterThan(0.9);

  const objects = box.list('result/dicom');
  expect(objects).toEqual(expect.arrayContaining(['case.dcm', 'report.dcm', 'volume.dcm']));
  expect(objects.join()).not.toMatch(/arrival|plane/);
  for (const name of ['study/roll.dcm', ...objects.map((one) => `result/dicom/${one}`)])
    expect(execute('dciodvfy', [box.path(name)]).stderr).not.toContain('Error');
});

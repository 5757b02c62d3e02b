import type { Report } from '@vessel3d/core/case';
import { createPhantom } from '@vessel3d/core/phantom';
import { execute, Sandbox } from './testing/command';
import { asFiles } from './testing/runs';

const box = new Sandbox();

test('four files give a stenosis and an aneurysm whose shapes are measured', () => {
  const second = createPhantom('lesions', { seed: 2, turnDeg: 45, shiftMm: [0, 2, 0] }).runs;
  const runs = [
    ...createPhantom('lesions').runs,
    ...second.map((run) => ({ ...run, startS: run.startS + 60 })),
  ];
  asFiles(runs).forEach((bytes, at) => box.write(`study/${at + 1}.dcm`, bytes));
  box.succeed('reconstruct study/1.dcm study/2.dcm study/3.dcm study/4.dcm --out result');

  const { views, secondPair, stenoses, aneurysms } = box.readJson<Report>('result/report.json');
  expect(views.map(({ file }) => file)).toEqual([1, 2, 3, 4].map((name) => `study/${name}.dcm`));
  expect(Math.min(...views.map(({ explained }) => explained))).toBeGreaterThan(0.6);
  expect(Math.abs(Math.hypot(...secondPair.shiftMm) - 2)).toBeLessThan(0.6);
  expect([...stenoses, ...aneurysms].map(({ isShapeAssumed }) => isShapeAssumed)).toEqual([
    false,
    false,
  ]);
  expect(Math.abs(stenoses[0].diameterStenosisPercent - 50)).toBeLessThan(6);
  expect(Math.abs(aneurysms[0].maximalDiameterMm - 6)).toBeLessThan(0.4);

  const dumped = execute('dsrdump', [box.path('result/dicom/report.dcm')]).stdout;
  expect(dumped).toMatch(/"Stenosis 1"[^]*"Minimal diameter"\)="[12]\.\d+"/);
  expect(dumped).toMatch(/"Aneurysm 1"[^]*"Dome-to-neck ratio"/);
  expect(execute('dciodvfy', [box.path('result/dicom/report.dcm')]).stderr).not.toMatch(/Error/);
});

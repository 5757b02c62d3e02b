import type { Report } from '@vessel3d/core/case';
import { distance } from '@vessel3d/core/geometry';
import type { Malformation } from '@vessel3d/core/analysis/malformation';
import type { TrueMalformation } from '@vessel3d/core/phantom';
import { parseSwc } from '@vessel3d/core/vessel';
import { execute, Sandbox } from './testing/command';

const box = new Sandbox();
let marks: string;
beforeAll(() => {
  marks =
    /--nidus .*/.exec(box.succeed('phantom --case avm --seed 1 --out study').stderr)?.[0] ?? '';
});

test("the phantom's marks give its four vessels, in every report", () => {
  box.succeed(`reconstruct study --out result ${marks}`);
  const real = box.readJson<TrueMalformation>('study/malformation.json');
  const [truth, found] = ['study/truth.swc', 'result/tree.swc'].map(
    (file) => parseSwc(box.read(file).toString(), file).nodes,
  );
  const { vessels } = box.readJson<Report>('result/report.json').malformation as Malformation;
  const rolesOn = (way: number[]) =>
    vessels
      .filter(({ nodes }) => {
        const { position } = found[nodes[nodes.length >> 1]];
        return way.some((at) => distance(truth[at].position, position) < 2);
      })
      .map(({ role }) => role);
  expect([...real.feeders, real.vein, real.inPassage].map(rolesOn)).toEqual([
    ['feeder'],
    ['feeder'],
    ['drainingVein'],
    ['inPassage'],
  ]);

  const dumped = execute('dsrdump', [box.path('result/dicom/report.dcm')]).stdout;
  for (const text of [dumped, box.read('result/findings.txt'), box.read('result/findings.csv')]) {
    expect(text.toString()).toMatch(/Volume of the nidus[^]*Feeding artery 2[^]*Draining vein 1/);
  }
});

test.each([
  ['--nidus 200,200,20', 'give it twice'],
  ['--nidus 200,,20 --nidus 200,200,20', 'is not a column, a row and a radius'],
  ['--nidus 200,200,20 --nidus 200,900,20', 'lies outside study/plane-b.dcm'],
  ['--nidus 200,200,20 --nidus 200,200,20 --method likelihood', 'needs --method flow'],
])('%s is refused', (options, cause) => {
  const { status, stderr } = box.run(`reconstruct study --out refused ${options}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
});

import { createHash } from 'node:crypto';
import { Sandbox } from './testing/command';

const box = new Sandbox();

test('the result is the same with 1, 2 and 8 threads', () => {
  box.succeed('phantom --case carotid --out study');
  const [alone, ...helped] = [1, 2, 8].map((threads) => {
    const out = `by-${threads}`;
    box.succeed(`reconstruct study --out ${out} --threads ${threads}`);
    const files = [
      'tree.swc',
      'nodes.csv',
      'findings.csv',
      'tree.stl',
      'volume.nii.gz',
      'tree.png',
    ];
    return {
      names: box.list(out),
      report: { ...box.readJson<object>(`${out}/report.json`), timingsMs: null },
      hashes: files.map((file) =>
        createHash('md5')
          .update(box.read(`${out}/${file}`))
          .digest('hex'),
      ),
    };
  });
  expect(box.read('by-1/tree.swc').toString().split('\n').length).toBeGreaterThan(500);
  expect(helped).toEqual([alone, alone]);
}, 300_000);

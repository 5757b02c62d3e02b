import { createPhantom } from '@vessel3d/core/phantom';
import { formatSwc } from '@vessel3d/core/vessel';
import { Sandbox } from './testing/command';

const box = new Sandbox();
const { tree } = createPhantom('carotid', { size: 64 });
const idOf = (node: number) => (node < 0 ? -1 : 10 * node + 7);
const rows = tree.nodes.map(({ position, radiusMm, parent }, at) =>
  [idOf(at), 0, ...position, radiusMm, idOf(parent)].join('\t'),
);
box.write('bare.swc', ['# 1 2 a comment', ...rows.toReversed()].join('\r\n'));
box.write('named.swc', formatSwc(tree));

test('a learnt catalogue names a tree, which keeps its ids, order and comments', () => {
  expect(
    box.succeed('catalogue learn named.swc named.swc --into site/own.json --empty').stdout,
  ).toMatch(/learnt \d+ mm.*\n.*known already\n.*holds 1 tree/);
  expect(box.read('site/own.json').toString()).not.toContain('named');
  const { stdout } = box.succeed(
    'label bare.swc --out out.swc --report out.json --catalogue site/own.json',
  );
  expect(stdout).toMatch(/^Left M1: \d+ mm, confidence 0\.\d\d$/m);
  const [comment, ...lines] = box.read('out.swc').toString().split('\r\n');
  const cells = lines.toReversed().map((line) => line.split('\t'));
  expect([comment, cells.map((row) => row.with(1, '0').join('\t'))]).toEqual([
    '# 1 2 a comment',
    rows,
  ]);
  expect(
    cells.filter(([, type], at) => Number(type) === tree.nodes[at].type).length / rows.length,
  ).toBeGreaterThan(0.9);
  const { segments } = box.readJson<{ segments: { name: string; nodes: number[] }[] }>('out.json');
  expect(segments.find(({ name }) => name === 'ICA').nodes).toContain(idOf(40));
});

test.each([
  ['catalogue learn named.swc bare.swc --into new.json', /bare.swc: has under 100 mm/],
  ['catalogue learn named.swc --into bare.swc', /bare.swc: is not valid JSON/],
  ['label absent.swc --out new.json', /absent.swc: cannot be read/],
])('%s is refused, and writes nothing', (line, fault) => {
  const { status, stderr } = box.run(line);
  expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(fault)]]);
  expect(box.list()).not.toContain('new.json');
});

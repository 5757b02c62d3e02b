import { WebIO } from '@gltf-transform/core';
import { makeDownload } from '@vessel3d/core/export';
import { distance, type Vec3 } from '@vessel3d/core/geometry';
import { parseSwc, withoutHidden, type Hiding } from '@vessel3d/core/vessel';
import { downloadedText } from '../testing/outputs';
import { PLACES, smallResult } from '../testing/results';

function hiding(hidden: Partial<Hiding>) {
  const result = smallResult();
  result.model.tree.nodes[1].naming = { name: 'ICA', side: null, confidence: 1 };
  result.model.tree.nodes[2].naming = { name: 'M1', side: 'left', confidence: 1 };
  const shown = withoutHidden(result.model, { hiddenNames: [], leastConfidence: 0, ...hidden });
  return { ...result, shown };
}

const result = hiding({ hiddenNames: ['Left M1'], leastConfidence: 0.8 });

test('a vessel that is hidden by its name or its confidence is in no exported shape', async () => {
  const stl = Buffer.from((await makeDownload('stl', result)).bytes);
  const corners = Array.from(
    { length: stl.readUInt32LE(80) },
    (_, at) =>
      [12, 16, 20].map((offset) => stl.readFloatLE(84 + 50 * at + offset)) as never as Vec3,
  );
  const { arteryTip, doubtfulTip, veinTip } = PLACES;
  const isDrawn = (tip: Vec3) => corners.some((corner) => distance(corner, tip) < 2);
  expect([arteryTip, doubtfulTip, veinTip].map(isDrawn)).toEqual([false, false, true]);
  const { nodes } = parseSwc(await downloadedText('swc', result), 'tree');
  expect(nodes.map(({ position }) => position)).toEqual([PLACES.inlet, PLACES.fork, veinTip]);
});

test('each such file says so, and none does while all is shown', async () => {
  for (const kind of ['stl', 'gltf', 'swc', 'nifti', 'nodesCsv'] as const) {
    const texts = await Promise.all([result, hiding({})].map((one) => downloadedText(kind, one)));
    expect([kind, ...texts.map((text) => /Incomplete.*Verdict: \w/.test(text))]).toEqual([
      kind,
      true,
      false,
    ]);
  }
});

test('the findings and the colours stay those of the whole tree, as on screen', async () => {
  const [text, whole] = await Promise.all(
    [result, hiding({})].map((one) => downloadedText('findingsText', one)),
  );
  expect(text).not.toBe(whole);
  expect(text.replace(/- All figures are of the whole tree.*\n/, '')).toBe(whole);
  const [range, wholeRange] = await Promise.all(
    [result, hiding({})].map(async (one) => {
      const document = await new WebIO().readBinary((await makeDownload('gltf', one)).bytes);
      return document.getRoot().getExtras().arrivalRangeS;
    }),
  );
  expect(range).toEqual(wholeRange);
});

test('what hangs on a hidden vessel stays, joined to nothing', async () => {
  const { nodes } = parseSwc(await downloadedText('swc', hiding({ hiddenNames: ['ICA'] })), 'tree');
  expect(nodes.map(({ parent }) => parent)).toEqual([-1, -1, -1, -1]);
});

import { parseGeometryFile } from './parse-geometry';

const parse = (entry: unknown) => parseGeometryFile(JSON.stringify({ views: [entry] }), 'g.json');

test('takes a bare list, with a byte order mark and CRLF', () => {
  expect(parseGeometryFile('\uFEFF[\r\n{"primaryAngleDeg": 0},\r\n{}]\r\n', 'g.json')).toEqual([
    { primaryAngleDeg: 0 },
    {},
  ]);
});

test.each([
  [{ pixelSpacingMm: 0.3 }, { pixelSpacingMm: [0.3, 0.3] }],
  [{ pixelSpacingMm: [0.3, 0.4] }, { pixelSpacingMm: [0.3, 0.4] }],
  [{ pixelSpacingMm: '0.3\\0.4' }, { pixelSpacingMm: [0.3, 0.4] }],
  [{ orientation: 'a\\f' }, { orientation: ['A', 'F'] }],
  [{ primaryAngleDeg: '-90.5' }, { primaryAngleDeg: -90.5 }],
  [
    { primaryAngleDeg: '−90,5', pixelSpacingMm: '0,308' },
    { primaryAngleDeg: -90.5, pixelSpacingMm: [0.308, 0.308] },
  ],
  [{ orientation: 'L, F' }, { orientation: ['L', 'F'] }],
  [{ primaryAngleDeg: null, file: '12' }, { file: '12' }],
])('reads %j', (written, meant) => {
  expect(parse(written)).toEqual([meant]);
});

test.each([
  [{ sid: 1200 }, /unknown key "sid"; use .*sourceToDetectorMm/],
  [{ sourceToDetectorMm: 1.2 }, /views\[0\]\.sourceToDetectorMm/],
  [{ pixelSpacingMm: '1,2' }, /pixelSpacingMm "1,2" can be read two ways/],
  [{ sourceToDetectorMm: '1,200' }, /"1,200" can be read two ways/],
  [{ primaryAngleDeg: '' }, /primaryAngleDeg/],
  [{ orientation: ['L'] }, /orientation/],
])('refuses %j', (written, message) => {
  expect(() => parse(written)).toThrow(message);
});

test('shows the form to whoever wrote one view alone', () => {
  expect(() => parseGeometryFile('{"primaryAngleDeg": 0}', 'g.json')).toThrow(/^g\.json.*"views"/);
});

test('takes comments and last commas, but not from within a string', () => {
  const text = `// From the console\n[{"file": "a//b#,].dcm", /* LAO */ "primaryAngleDeg": 5,}, # end\n]`;
  expect(parseGeometryFile(text, 'g.json')).toEqual([{ file: 'a//b#,].dcm', primaryAngleDeg: 5 }]);
});

test('names a decimal comma outside a string', () => {
  expect(() => parseGeometryFile('[{"pixelSpacingMm": 0,308}]', 'g.json')).toThrow(
    /0,308 has a comma: write a decimal point/,
  );
});

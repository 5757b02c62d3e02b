import { parseGeometryFile } from '.';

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
  [{ primaryAngleDeg: null, file: '12' }, { file: '12' }],
])('reads %j', (written, meant) => {
  expect(parse(written)).toEqual([meant]);
});

test.each([
  [{ sid: 1200 }, /unknown key "sid"; use .*sourceToDetectorMm/],
  [{ sourceToDetectorMm: 1.2 }, /views\[0\]\.sourceToDetectorMm/],
  [{ pixelSpacingMm: '1,2' }, /pixelSpacingMm/],
  [{ primaryAngleDeg: '' }, /primaryAngleDeg/],
  [{ orientation: ['L'] }, /orientation/],
])('refuses %j', (written, message) => {
  expect(() => parse(written)).toThrow(message);
});

test('shows the form to whoever wrote one view alone', () => {
  expect(() => parseGeometryFile('{"primaryAngleDeg": 0}', 'g.json')).toThrow(/^g\.json.*"views"/);
});

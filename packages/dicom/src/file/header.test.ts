import { describeRun, identify } from '../read';
import {
  delimited,
  delimitedItem,
  element,
  implicit,
  item,
  nativePixels,
  runFile,
  words,
} from '../testing/part10';
import { transcode } from '../testing/programs';
import { datasetInHead, isDicomFile, readDataset } from '.';

const SHAPE = { rows: 2, columns: 2, frames: 2, bits: 12 };
const fileWith = (...more: Buffer[]) => runFile(SHAPE, [nativePixels(new Uint16Array(8)), ...more]);
const describeFile = (bytes: Uint8Array) => describeRun(readDataset(bytes, 'a'), 'a');

test('a DICOM file is told from others', () => {
  const others = [Buffer.alloc(0), Buffer.alloc(500), Buffer.from('\x89PNG\r\n'.repeat(50))];
  expect(isDicomFile(fileWith())).toBe(true);
  expect(others.filter(isDicomFile)).toEqual([]);
});

test('the first bytes of a file give its whole header, or nothing', () => {
  const file = fileWith();
  const heads = Array.from(file, (_, length) => datasetInHead(file.subarray(0, length)));
  const found = heads.filter(Boolean);
  expect(found).toEqual(Array(16).fill(readDataset(file, 'a')));
});

test('the header is read although the pixel data is cut', () => {
  expect(describeFile(fileWith().subarray(0, -10))).toMatchObject({ rows: 2, frameCount: 2 });
});

test.each(['+te', '+ti', '+tb', '+td', '+ti -e'])('dcmconv %s changes no value', (options) => {
  const table = [
    element(0x0028_3002, 'US', words(2, 5, 16)),
    element(0x0028_3006, 'OW', words(1, 700)),
  ];
  const shift = Buffer.from(Float32Array.of(1.5, 2).buffer);
  const mask = [
    element(0x0028_6101, 'CS', 'AVG_SUB'),
    element(0x0028_6110, 'US', words(2)),
    element(0x0028_6114, 'FL', shift),
  ];
  const file = fileWith(
    element(0x0018_1065, 'DS', '0\\100'),
    element(0x0018_1510, 'DS', ' -30.5'),
    element(0x0018_1511, 'DS', ''),
    element(0x0028_0009, 'AT', words(0x0018, 0x1063)),
    element(0x0028_3000, 'SQ', item(...table)),
    element(0x0028_6100, 'SQ', item(...mask)),
  );
  const run = describeFile(transcode(file, `dcmconv ${options}`));
  expect(run.geometry).toEqual({ primaryAngleDeg: { value: -30.5, from: 'header' } });
  expect(run.timesS).toEqual({ value: [0, 0.25], from: 'header' });
  expect(run.mask).toEqual({ frames: [1], shift: { x: -2, y: 1.5 } });
  expect(run.intensity.toLinear).toEqual({ firstValue: 5, table: Uint16Array.of(1, 700) });
});

test.each([
  ['junk', element(0x0019_1001, 'SQ', words(1, 2, 3, 4, 5))],
  ['an unknown VR', element(0x0019_1001, 'OX', words(1, 2))],
  ['implicit items', delimited(0x0019_1001, 'SQ', delimitedItem(implicit(0x0019_1002, words(1))))],
  ['no VR', delimited(0x0019_1001, 'UN', delimitedItem(implicit(0x0019_1002, words(1))))],
  ['pixels', delimited(0x0019_1001, 'SQ', delimitedItem(nativePixels(new Uint16Array(2))))],
])('a private element with %s is stepped over', (_, bytes) => {
  expect(describeFile(fileWith(bytes))).toMatchObject({ rows: 2, columns: 2, problems: [] });
});

test('a public attribute that an anonymiser left as UN is read by the dictionary', () => {
  const mask = item(
    implicit(0x0028_6101, Buffer.from('AVG_SUB ')),
    implicit(0x0028_6110, words(1)),
  );
  const file = fileWith(element(0x0018_1110, 'UN', '1100'), element(0x0028_6100, 'UN', mask));
  expect(describeFile(file)).toMatchObject({
    geometry: { sourceToDetectorMm: { value: 1100 } },
    mask: { frames: [0] },
  });
});

test.each([
  ['ISO_IR 100', 'M\xfcller', 'Müller'],
  ['ISO_IR 144', '\xb8\xd2\xd0\xdd', 'Иван'],
  ['ISO_IR 192', '\xe7\x8e\x8b', '王'],
  ['GB18030', '\xcd\xf5', '王'],
  ['\\ISO 2022 IR 87', 'Yamada=\x1b$B;3ED\x1b(B^\x1b$BB@O:\x1b(B', 'Yamada=山田^太郎'],
  ['ISO 2022 IR 13\\ISO 2022 IR 87', '\xd4\xcf\xc0\xde=\x1b$B;3ED\x1b(J', 'ﾔﾏﾀﾞ=山田'],
  ['\\ISO 2022 IR 149', 'Hong=\x1b$)C\xc8\xab^\x1b$)C\xb1\xe6\xb5\xbf', 'Hong=홍^길동'],
  ['ISO 2022 IR 100\\ISO 2022 IR 126', '\xe9=\x1b-F\xe1', 'é=α'],
  ['', 'M\xc3\xbcller', 'Müller'],
  ['', 'M\xfcller', 'Müller'],
  ['ISO_IR 203', '\xa6tefan', 'Štefan'],
  ['\\ISO 2022 IR 149', '\xc8\xab', '홍'],
  ['UNHEARD OF', 'M\xfcller', 'Müller'],
])('a name in the character set "%s"', (characterSet, stored, name) => {
  const file = fileWith(
    element(0x0008_0005, 'CS', characterSet),
    element(0x0010_0010, 'PN', stored),
  );
  expect(identify(readDataset(file, 'a')).patientName).toBe(name);
});

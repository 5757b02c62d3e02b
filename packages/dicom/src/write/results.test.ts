import { createCase, parseCase, type Case, type Report } from '@vessel3d/core/case';
import { DEFAULT_RECONSTRUCTION } from '@vessel3d/core/methods';
import type { Volume } from '@vessel3d/core/projector';
import { data } from 'dcmjs';
import { parseDicom, type DataSet } from 'dicom-parser';
import { readDataset } from '../file';
import { casePayload, copySource, describeRun, isCaseObject, savedAt, type Dataset } from '../read';
import { bareRun } from '../testing/datasets';
import { transcode, validationErrors } from '../testing/programs';
import { writeCase, writeResults, writeVolume, type DicomObject } from '.';

const REPORT: Report = {
  version: 1,
  method: 'likelihood',
  warnings: ['The orientation is taken as L\\F.', 'Views 20° apart.'],
  calibration: {},
  timingsMs: {},
  views: [],
};
const VOLUME: Volume = {
  size: [4, 3, 2],
  voxelMm: 0.4,
  originMm: [-100 / 3, 0.1 + 0.2, -1.234567891e-6],
  values: Float32Array.from({ length: 24 }, (_, at) => at / 40),
};

const sourcesWith = (more: Dataset = {}) => [
  bareRun(more),
  bareRun({ SOPInstanceUID: '1.2.3.2', ...more }),
];

function caseOf(sources: Dataset[]): Case {
  const runs = sources.map((source) => describeRun(source, 'run'));
  const result = { settings: DEFAULT_RECONSTRUCTION, report: REPORT };
  return { ...createCase(String(sources[0].StudyInstanceUID), runs, true), result };
}

function save(more: Dataset = {}): DicomObject[] {
  const sources = sourcesWith(more);
  return writeResults(caseOf(sources), VOLUME, structuredClone(sources.map(copySource)));
}

function errorsIn([volume, saved]: DicomObject[]): string[] {
  return [
    ...validationErrors(volume.bytes, 'XRay3DAngiographicImage'),
    ...validationErrors(saved.bytes, 'RawData'),
  ];
}

function bytesAt(set: DataSet, tag: string): Buffer {
  const { dataOffset, length } = set.elements[tag];
  return Buffer.from(set.byteArray.slice(dataOffset, dataOffset + length));
}
const textAt = (set: DataSet, tag: string) => String(bytesAt(set, tag)).replace(/[ \0]$/, '');
const numbersAt = (set: DataSet, tag: string) => textAt(set, tag).split('\\').map(Number);
const itemsAt = (set: DataSet, tag: string) =>
  (set.elements[tag].items ?? []).map((item) => item.dataSet as DataSet);
const textsIn = (objects: DicomObject[], tag: string) =>
  objects.map(({ bytes }) => textAt(parseDicom(bytes), tag));

test('both objects are valid, each in a series of its own, and nothing is printed', () => {
  const spies = (['log', 'info', 'warn', 'error'] as const).map((key) => jest.spyOn(console, key));
  const objects = [...save(), ...save()];
  expect(errorsIn(objects)).toEqual([]);
  expect(textsIn(objects, 'x0020000e')).toEqual(objects.map(({ seriesUid }) => seriesUid));
  expect(new Set(objects.flatMap((one) => [one.seriesUid, one.sopInstanceUid])).size).toBe(8);
  expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);
});

describe('the volume', () => {
  const parsed = parseDicom(save()[0].bytes);

  test('has each voxel where an independent parser expects it', () => {
    const [shared] = itemsAt(parsed, 'x52009229');
    const axes = numbersAt(itemsAt(shared, 'x00209116')[0], 'x00200037');
    const spacing = numbersAt(itemsAt(shared, 'x00289110')[0], 'x00280030');
    const [column, row, slice] = [3, 1, 1];
    const frame = itemsAt(parsed, 'x52009230')[slice];
    const position = numbersAt(itemsAt(frame, 'x00209113')[0], 'x00200032').map(
      (first, axis) => first + axes[axis] * spacing[1] * column + axes[3 + axis] * spacing[0] * row,
    );
    const [rows, columns] = [
      Number(parsed.uint16('x00280010')),
      Number(parsed.uint16('x00280011')),
    ];
    const value = bytesAt(parsed, 'x7fe00010').readUInt16LE(
      2 * ((slice * rows + row) * columns + column),
    );
    expect([columns, rows, parsed.intString('x00280008')]).toEqual(VOLUME.size);
    expect(position).toEqual([-32.133333, 0.7, 0.399999].map((mm) => expect.closeTo(mm, 5)));
    expect(value).toBe(475);
  });

  test('has a window from 0 to its brightest voxel', () => {
    const [window] = itemsAt(itemsAt(parsed, 'x52009229')[0], 'x00289132');
    expect([window.floatString('x00281050'), window.floatString('x00281051')]).toEqual([
      287.5, 575,
    ]);
  });

  test('is labelled, and carries the warnings', () => {
    expect(textAt(parsed, 'x0008103e')).toContain('Research reconstruction');
    expect(textAt(parsed, 'x00204000').split('\r\n').slice(1)).toEqual(REPORT.warnings);
  });

  test('stays valid with endless warnings and odd values', () => {
    const warnings = new Array(400).fill('Ünd\tso\nweiter '.repeat(9));
    const values = Float32Array.of(NaN, -1, 2, 0.0006);
    const volume: Volume = { ...VOLUME, size: [2, 2, 1], values };
    const { bytes } = writeVolume(volume, sourcesWith(), { ...REPORT, warnings });
    expect(validationErrors(bytes, 'XRay3DAngiographicImage')).toEqual([]);
    expect(textAt(parseDicom(bytes), 'x00204000')).toMatch(/has every warning\.$/);
    expect([...bytesAt(parseDicom(bytes), 'x7fe00010')]).toEqual([0, 0, 0, 0, 232, 3, 1, 0]);
  });

  test.each<[Dataset, string]>([
    [{ LossyImageCompression: '01', LossyImageCompressionRatio: [10, 2] }, '10\\2'],
    [{ RETIRED_LossyImageCompressionRetired: '01' }, '1'],
    [{ TransferSyntaxUID: '1.2.840.10008.1.2.4.50' }, '1'],
  ])('is lossy after a source with %j', (more, ratio) => {
    const objects = save(more);
    const lossy = parseDicom(objects[0].bytes);
    expect([textAt(lossy, 'x00282110'), textAt(lossy, 'x00282112')]).toEqual(['01', ratio]);
    expect(errorsIn(objects)).toEqual([]);
    expect(textAt(parsed, 'x00282110')).toBe('00');
  });
});

describe('the Case', () => {
  const parse = (dataset: Dataset) =>
    parseCase(Buffer.from(casePayload(dataset) as ArrayBuffer).toString(), 'case');

  const runIdsOf = ({ annotation }) => annotation.views.map(({ runId }) => runId);

  test('names its volume, and comes back through dcmjs and from implicit VR', () => {
    const [volume, { bytes }] = save();
    const input = caseOf(sourcesWith());
    const whole = {
      ...input,
      referencedUids: [...runIdsOf(input), volume.sopInstanceUid],
      result: { ...input.result, volumeUid: volume.sopInstanceUid },
    };
    const { DicomMessage, DicomMetaDictionary } = data;
    const datasets = [
      DicomMetaDictionary.naturalizeDataset(DicomMessage.readFile(bytes.buffer).dict),
      readDataset(transcode(bytes, 'dcmconv +ti'), 'case'),
    ];
    expect(datasets.map(isCaseObject)).toEqual([true, true]);
    expect(datasets.map(parse)).toEqual([whole, whole]);
  });

  test.each(['1', '12'])('is JSON at an odd and an even length', (previousSaveUid) => {
    const input = { ...caseOf(sourcesWith()), previousSaveUid };
    const objects = writeResults(input, null, sourcesWith());
    expect(objects.map(({ bytes }) => parse(readDataset(bytes, 'case')))).toEqual([
      { ...input, referencedUids: expect.arrayContaining(runIdsOf(input)) },
    ]);
  });

  test('sorts after the save before it, and tells the true time', () => {
    const times = [1, 2, 3].map(() => savedAt(readDataset(save()[1].bytes, 'case')));
    expect([...new Set(times)].sort()).toEqual(times);
    expect(Math.abs(Date.parse(times[0]) - Date.now())).toBeLessThan(10 * 60_000);
  });
});

describe('identity', () => {
  test.each([
    ['Müller^Zoë=山田^太郎'],
    [new String('Müller^Zoë=山田^太郎')],
    [{ Alphabetic: 'Müller^Zoë', Ideographic: '山田^太郎' }],
    [[{ Alphabetic: 'Müller^Zoë', Ideographic: '山田^太郎' }]],
  ])('a name given as %j is copied in UTF-8', (PatientName) => {
    const objects = save({ PatientName, SpecificCharacterSet: 'ISO_IR 100' });
    expect(textsIn(objects, 'x00100010')).toEqual(new Array(2).fill('Müller^Zoë=山田^太郎'));
    expect(textsIn(objects, 'x00080005')).toEqual(['ISO_IR 192', 'ISO_IR 192']);
    expect(errorsIn(objects)).toEqual([]);
  });

  test.each([
    ['PatientID', 'x00100020', '007'],
    ['PatientID', 'x00100020', 'é'.repeat(70)],
    ['StudyInstanceUID', 'x0020000d', `1.02.${'3'.repeat(70)}`],
    ['PatientName', 'x00100010', 'Ж'.repeat(64)],
    ['IssuerOfPatientID', 'x00100021', 'Hôpital Nord'],
    ['PatientBirthDate', 'x00100030', '19700101'],
    ['StudyDescription', 'x00081030', 'Angio cérébrale'],
    ['StudyTime', 'x00080030', '144948.000'],
    ['AccessionNumber', 'x00080050', 'A-1'],
  ])('%s is copied exactly', (key, tag, value) => {
    expect(textsIn(save({ [key]: value }), tag)).toEqual([value, value]);
  });

  test('malformed values elsewhere leave both objects valid', () => {
    const objects = save({
      PatientName: `a^b^c^d^e^f\t=${'é'.repeat(90)}==x`,
      ReferringPhysicianName: ['One^Doctor', 'Two^Doctor'],
      IssuerOfPatientID: 'ü'.repeat(99),
      PatientBirthDate: 'unknown',
      PatientSex: 'female',
      StudyDate: '2020.01.02',
      StudyTime: '10:11:12.1234567',
      StudyID: 'x'.repeat(30),
      StudyDescription: ['Schädel\n', 'ä'.repeat(60)],
      AccessionNumber: 123456789012345680,
      SeriesInstanceUID: '1.02.x',
      LossyImageCompression: '01',
      LossyImageCompressionRatio: 'high',
      LossyImageCompressionMethod: 'some jpeg or other thing',
    });
    expect(errorsIn(objects)).toEqual([]);
    expect(textsIn(objects, 'x00080020')).toEqual(['20200102', '20200102']);
  });

  test('nothing is saved across patients, studies or runs', () => {
    const sources = sourcesWith();
    const input = caseOf(sources);
    const strangers = [sources[0], { ...sources[1], PatientID: 'P2' }];
    expect(() => writeVolume(VOLUME, strangers, REPORT)).toThrow(/different patients/);
    expect(() => writeCase(input, strangers)).toThrow(/different patients/);
    expect(() => writeCase({ ...input, studyUid: '9.9' }, sources)).toThrow(/other runs/);
    expect(() => writeCase(input, [sources[0]])).toThrow(/other runs/);
    expect(() => save({ StudyInstanceUID: '' })).toThrow(/no study/);
  });
});

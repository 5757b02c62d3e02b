import { completeRun } from '../testing/datasets';
import { assertOnePatient, findPairs, type Dataset } from '.';

function plane(id: string, letter: string, more: Dataset = {}): Dataset {
  return completeRun({
    SOPInstanceUID: id,
    ImageType: ['ORIGINAL', 'PRIMARY', letter ? `BIPLANE ${letter}` : 'SINGLE PLANE'],
    PositionerPrimaryAngle: letter === 'B' ? 90 : 0,
    AcquisitionTime: '120000',
    ...more,
  });
}

const naming = (id: string) => ({ ReferencedImageSequence: [{ ReferencedSOPInstanceUID: id }] });
const summarise = (...datasets: Dataset[]) =>
  findPairs(datasets).map(({ ids, by }) => `${ids.join('+')} ${by}`);

test('a reference wins over likelier times, from either side', () => {
  const late = plane('b2', 'B', { AcquisitionTime: '130000', ...naming('a') });
  expect(summarise(late, plane('b1', 'B'), plane('a', 'A'))).toEqual(['a+b2 reference']);
});

test('Enhanced XA names its other plane', () => {
  const other = { ReferencedOtherPlaneSequence: { ReferencedSOPInstanceUID: 'a' } };
  const b = plane('b', '', { PlaneIdentification: 'PLANE B', ...other });
  expect(summarise(b, plane('a', '', { PlaneIdentification: 'PLANE A' }))).toEqual([
    'a+b reference',
  ]);
});

test('a single plane that refers to another image is no pair', () => {
  expect(summarise(plane('a', '', naming('b')), plane('b', ''))).toEqual([]);
});

test('the angles decide which plane is frontal', () => {
  const a = plane('a', 'A', { PositionerPrimaryAngle: -90 });
  expect(summarise(a, plane('b', 'B', { PositionerPrimaryAngle: 10 }))).toEqual(['b+a proposed']);
});

test('with broken references, planes are proposed by their times', () => {
  const at = (AcquisitionTime: string) => ({ AcquisitionTime, ...naming('gone') });
  const planes = [
    plane('a1', 'A', at('235959.9')),
    plane('b2', 'B', at('001000.1')),
    plane('b1', 'B', at('000000.1')),
    plane('a2', 'A', at('001000')),
  ];
  expect(summarise(...planes, planes[0])).toEqual(['a1+b1 proposed', 'a2+b2 proposed']);
});

test('without times, a pair is proposed only if it is the one best fit', () => {
  const untimed = (id: string, letter: string, NumberOfFrames: number) =>
    plane(id, letter, { AcquisitionTime: '', NumberOfFrames });
  const [a, b] = [untimed('a', 'A', 20), untimed('b', 'B', 20)];
  expect(summarise(a, b, untimed('c', 'B', 18))).toEqual(['a+b proposed']);
  expect(summarise(a, b, untimed('c', 'B', 20))).toEqual([]);
});

test.each(['SeriesInstanceUID', 'AcquisitionNumber', 'IrradiationEventUID'])(
  'among many runs without references or times, the planes share their %s',
  (key) => {
    const planes = ['a1', 'a2', 'b2', 'b1'].map((id) =>
      plane(id, id[0].toUpperCase(), { AcquisitionTime: '000000', [key]: id[1] }),
    );
    expect(summarise(...planes)).toEqual(['a1+b1 proposed', 'a2+b2 proposed']);
  },
);

test('a marked plane may have half the frames of the other', () => {
  expect(summarise(plane('a', 'A'), plane('b', 'B', { NumberOfFrames: 8 }))).toEqual([
    'a+b proposed',
  ]);
});

test('unmarked runs are proposed only with equal times and known, different beams', () => {
  const lateral = { PositionerPrimaryAngle: 90 };
  expect(summarise(plane('b', '', lateral), plane('a', ''))).toEqual(['a+b proposed']);
  expect(summarise(plane('a', ''), plane('b', '', { ...lateral, AcquisitionTime: '' }))).toEqual(
    [],
  );
  expect(summarise(plane('a', ''), plane('b', '', { PositionerPrimaryAngle: '' }))).toEqual([]);
});

test.each<Dataset>([
  { AcquisitionTime: '120005' },
  { NumberOfFrames: 40 },
  { PositionerPrimaryAngle: 175 },
  { ImageType: 'BIPLANE A' },
  { Rows: 0 },
])('%j speaks against a pair', (more) => {
  expect(summarise(plane('a', 'A'), plane('b', 'B', more))).toEqual([]);
});

test.each<[Dataset, RegExp]>([
  [{ PatientID: 'P2' }, /different patients .*"P1" and "P2"/],
  [{ PatientID: '' }, /different patients/],
  [{ PatientName: 'Roe^Jane' }, /names differ/],
  [{ IssuerOfPatientID: 'South' }, /"North" and "South"/],
  [{ PatientBirthDate: '19700102' }, /birth dates/],
  [{ StudyInstanceUID: '1.2.4' }, /different studies/],
])('runs that differ in %j are never paired', (more, cause) => {
  const known = { IssuerOfPatientID: 'North', PatientBirthDate: '19700101' };
  const runs = [plane('a', 'A', { ...naming('b'), ...known }), plane('b', 'B', more)];
  expect(summarise(...runs)).toEqual([]);
  expect(() => assertOnePatient(runs, ['a.dcm', 'b.dcm'])).toThrow(/^a\.dcm and b\.dcm belong/);
  expect(() => assertOnePatient(runs, ['a.dcm', 'b.dcm'])).toThrow(cause);
});

test('a third run is checked against the second where the first does not say', () => {
  const runs = ['', 'Doe^Jane', 'Roe^Jane'].map((PatientName) => completeRun({ PatientName }));
  expect(() => assertOnePatient(runs, ['a', 'b', 'c'])).toThrow(/^b and c belong/);
});

test('another spelling of one name is one patient', () => {
  const other = plane('b', 'B', { PatientName: [{ Alphabetic: 'DOE^JANE^^' }], PatientID: 'P1 ' });
  expect(summarise(plane('a', 'A'), other)).toEqual(['a+b proposed']);
});

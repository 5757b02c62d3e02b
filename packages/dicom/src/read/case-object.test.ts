import { bareRun } from '../testing/datasets';
import { casePayload, isCaseObject, savedAt, type Dataset } from '.';

const rawData = (more: Dataset): Dataset => ({
  SOPClassUID: '1.2.840.10008.5.1.4.1.1.66',
  ...more,
});
const holding = (payload: unknown) => rawData({ '00990010': 'VESSEL3D', '00991001': payload });
const textIn = (dataset: Dataset) => Buffer.from(casePayload(dataset) as ArrayBuffer).toString();

test("only our own Raw Data is a Case, not another maker's", () => {
  const foreign = rawData({ '00990010': 'OTHER', '00991001': [new ArrayBuffer(2)] });
  expect([holding(null), foreign, bareRun()].map(isCaseObject)).toEqual([true, false, false]);
});

test.each([
  [[Uint8Array.of(123, 125).buffer]],
  [Buffer.from('x{}x').subarray(1, 3)],
  [{ InlineBinary: 'e30=' }],
])('the payload comes as %j', (payload) => {
  expect(textIn(holding(payload))).toBe('{}');
});

test('a payload on the archive is given by its address', () => {
  expect(casePayload(holding({ BulkDataURI: 'bulk/1' }))).toEqual({ BulkDataURI: 'bulk/1' });
});

test('a payload is found in a block that an archive moved', () => {
  const blocks = { '00990010': 'OTHER', '00991001': 'no', '0099001A': 'VESSEL3D' };
  expect(textIn(rawData({ ...blocks, '00991A01': { InlineBinary: 'e30=' } }))).toBe('{}');
});

test('a Case stripped of its private attributes says so', () => {
  const stripped = rawData({ ContentLabel: 'VESSEL3D_CASE' });
  expect(isCaseObject(stripped)).toBe(true);
  expect(() => casePayload(stripped)).toThrow(/keep the private attributes/);
});

test('saves sort across the end of summer time', () => {
  const stamps = ['20251026025000.125+0200', '20251026021000+0100', 'junk'];
  expect(stamps.map((AcquisitionDateTime) => savedAt({ AcquisitionDateTime }))).toEqual([
    '2025-10-26T00:50:00.125Z',
    '2025-10-26T01:10:00.000Z',
    '',
  ]);
});

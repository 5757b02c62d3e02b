import { createCase } from '@vessel3d/core/case';
import { readDataset } from '@vessel3d/dicom/file';
import { casePayload, identify, type Dataset } from '@vessel3d/dicom/read';
import { writeCase } from '@vessel3d/dicom/write';
import { openCaseObject, saveNumberOf, type SavedCase } from './saved-cases';
import { headersWith, runsWith, studyOf } from './testing/runs';

function savedOn(more: Dataset = {}) {
  const runs = runsWith(more);
  const work = createCase(
    '1.9',
    runs.map((run) => run.description),
    true,
  );
  const object = readDataset(writeCase(work, headersWith(more)).bytes, 'case');
  return { object, json: Buffer.from(casePayload(object) as ArrayBuffer).toString() };
}

test.each([
  [{ PatientID: 'P2' }, /different patients/],
  [{ PatientName: 'Other' }, /different patients/],
  [{ PatientName: 'Own', StudyInstanceUID: '2.9' }, /different studies/],
])('a case does not open on runs with its UIDs and %j', (other, cause) => {
  const { object, json } = savedOn({ PatientName: 'Own' });
  expect(() => openCaseObject(object, json, runsWith(other))).toThrow(cause);
});

test('a case opens for a patient whose malformed name it could not copy whole', () => {
  const patient = { PatientName: 'a^b^c^d^e^f' };
  const { object, json } = savedOn(patient);
  expect(openCaseObject(object, json, runsWith(patient)).uid).toBe(identify(object).sopInstanceUid);
});

test('a case says whether a run is gone, or its references are', () => {
  const { object, json } = savedOn();
  expect(() => openCaseObject(object, json, runsWith().slice(1))).toThrow(/not in the study/);
  const renamed = headersWith().map((run, at) => ({ ...run, SOPInstanceUID: `2.${at}` }));
  const bare = { ...object, ReferencedInstanceSequence: [] };
  expect(() => openCaseObject(bare, json, studyOf(...renamed).runs)).toThrow(/UIDs were replaced/);
});

test('runs of one study that share a UID are refused by name', () => {
  const [other] = headersWith({ SOPInstanceUID: '1.3', SeriesNumber: 3 });
  const { runs, unreadable } = studyOf(...headersWith({ SOPInstanceUID: '1.1' }), other);
  expect(runs.map(({ description }) => description.id)).toEqual(['1.3']);
  expect(unreadable).toEqual([
    expect.stringMatching(/share a SOP Instance UID.*Series 1.*Series 2/),
  ]);
});

test('saves without a version count by their time, and the next follows the highest', () => {
  const saves = [
    { uid: 'fifth', savedAt: '', case: { saveNumber: 5 } },
    { uid: 'second', savedAt: '2025-02', case: {} },
    { uid: 'first', savedAt: '2025-01', case: {} },
  ] as SavedCase[];
  expect(['first', 'second', 'fifth', null].map((uid) => saveNumberOf(uid, saves))).toEqual([
    1, 2, 5, 6,
  ]);
  expect(saveNumberOf(null, [])).toBe(1);
});

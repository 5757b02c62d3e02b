import { createPhantom } from '@vessel3d/core/phantom';
import { writePhantomRuns } from '@vessel3d/dicom/write';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { FileList } from './file-list';
import { findOrthanc, startOrthanc } from './orthanc';

const [whole] = createPhantom('asymmetric').runs;
const short = (frameCount: number) => ({
  ...whole,
  frames: whole.frames.slice(0, frameCount),
  timesS: whole.timesS.slice(0, frameCount),
});
const fileOf = (patient: string, frameCount = 2) =>
  writePhantomRuns([short(frameCount)], {
    patientName: patient,
    patientId: patient,
    description: 'Test',
    uidSeed: 'reused',
  })[0];

const first = fileOf('First');
/** The same series and instance UIDs, in a study of its own. */
const inOtherStudy = Buffer.from(
  Buffer.from(fileOf('Second').bytes)
    .toString('latin1')
    .replace(first.studyUid, first.studyUid.replace('2.25.', '2.26.')),
  'latin1',
);

test('a list of files takes a copy once, keeps two studies apart, and refuses what it cannot', () => {
  const list = new FileList();
  list.add(first.bytes, 'first');
  list.add(first.bytes, 'copy');
  list.add(inOtherStudy, 'second');
  expect(() => list.add(fileOf('Third').bytes, 'third')).toThrow(/different patients/);
  expect(() => list.add(fileOf('First', 3).bytes, 'longer')).toThrow(/other content/);
  expect(list.files).toEqual(['first', 'second']);
});

test('so does the archive', async () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'vessel3d-'));
  const orthanc = await startOrthanc(findOrthanc(), folder);
  try {
    for (const bytes of [first.bytes, first.bytes, inOtherStudy]) await orthanc.add(bytes);
    await expect(orthanc.add(fileOf('Third').bytes)).rejects.toThrow(/another patient/);
    await expect(orthanc.add(fileOf('First', 3).bytes)).rejects.toThrow(/other content/);
    const patients = await (await fetch(`${orthanc.url}/patients?expand`)).json();
    expect(patients.map((one) => one.MainDicomTags.PatientID).sort()).toEqual(['First', 'Second']);
  } finally {
    await orthanc.stop();
    rmSync(folder, { recursive: true, force: true });
  }
});

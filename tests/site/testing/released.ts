import { writePhantomRuns } from '@vessel3d/dicom/write';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { caseTextIn } from '../../browser/testing/saved-objects';
import { phantom } from '../../browser/testing/studies';

/** A Case object that a release saved of the phantom, and the work in it. */
export const releasedObject = readFileSync('tests/fixtures/case-v1.dcm');
export const releasedCase = JSON.parse(caseTextIn(releasedObject));
export const releasedRunIds: string[] = releasedCase.annotation.views.map(({ runId }) => runId);

/** Writes the phantom under that Case's patient and SOP Instance UIDs, or with other `attributes`. */
export function writeReleasedRuns(folder: string, attributes: Record<string, string> = {}) {
  const study = {
    patientName: 'Phantom^asymmetric',
    patientId: 'PHANTOM-ASYMMETRIC',
    description: 'Test',
  };
  writePhantomRuns(phantom.runs, study).forEach((run, plane) => {
    const file = path.join(folder, `${run.sopInstanceUid}.dcm`);
    writeFileSync(file, run.bytes);
    const changes = Object.entries({
      StudyInstanceUID: releasedCase.studyUid,
      SOPInstanceUID: releasedRunIds[plane],
      'ReferencedImageSequence[0].ReferencedSOPInstanceUID': releasedRunIds[1 - plane],
      ...attributes,
    }).flatMap(([key, value]) => ['--modify', `${key}=${value}`]);
    execFileSync('dcmodify', ['--no-backup', ...changes, file]);
  });
}

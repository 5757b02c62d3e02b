import { parseCase } from '@vessel3d/core/case';
import { parseDicom } from 'dicom-parser';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';

export const [RUN, VOLUME, CASE, REPORT] = ['12.1', '13.1.1', '66', '88.34'];

/** dciodvfy's name for the kind of object, then its errors. */
export function verify(bytes: Uint8Array, folder: string): string[] {
  const file = path.join(folder, 'verify.dcm');
  writeFileSync(file, bytes);
  const { stderr } = spawnSync('dciodvfy', [file], { encoding: 'utf8' });
  return stderr.split('\n').filter((line) => line && !line.includes('Warning -'));
}

export const caseIn = (bytes: Uint8Array) => parseCase(caseTextIn(bytes), 'case');

export function caseTextIn(bytes: Uint8Array) {
  const { dataOffset, length } = parseDicom(bytes).elements.x00991001;
  return Buffer.from(bytes.subarray(dataOffset, dataOffset + length)).toString();
}

import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
} from 'node:fs';
import path from 'node:path';
import { extract } from 'tar';
import { inRepository } from './paths';

const SHA512 = {
  '3.13.2':
    'WZdxmpmG7rqFgW9ZJLcbgr3XCtLi1KDNPoMaeY5PPe6j4G4fjEjjkycZM6C6Zk2F87BKxFfpq+jd5xXZB9E8EA==',
  '3.12.10':
    '0kuF66Mq9c9dMD++bUsTjMrJpXJwaZhz9B4uS244DawAjSkTwIYFU93pxPuRUQixaRi7QAHlF3Fe1qudBlZrmA==',
  '3.11.1':
    '0lJRyHguGuIR06PxeJ3rqnPWf1OAqsaXGuqT2kl5HkNjIOxBDnRTTMvyHnkn3ZyjcHlsIhY8gf0h7AhVORqsSQ==',
};

export type OhifVersion = keyof typeof SHA512;

/**
 * The folder of OHIF's own prebuilt viewer. `@ohif/app` cannot be a dependency, since one of its
 * own is not published, so its tarball is fetched once and checked.
 */
export function stockOhif(version: OhifVersion = '3.13.2'): string {
  const cache = inRepository('.cache');
  const folder = path.join(cache, `ohif-${version}`);
  if (existsSync(folder)) return folder;
  mkdirSync(cache, { recursive: true });
  const scratch = mkdtempSync(path.join(cache, 'download-'));
  try {
    execSync(`npm pack @ohif/app@${version} --loglevel=error`, {
      cwd: scratch,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    const file = path.join(scratch, readdirSync(scratch)[0]);
    if (createHash('sha512').update(readFileSync(file)).digest('base64') !== SHA512[version]) {
      throw new Error(`The download of OHIF ${version} does not have the expected checksum`);
    }
    extract({ file, cwd: scratch, sync: true }, ['package/dist']);
    renameSync(path.join(scratch, 'package/dist'), folder);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return folder;
}

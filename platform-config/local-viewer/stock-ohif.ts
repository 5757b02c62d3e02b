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

const VERSION = '3.13.2';
const SHA512 =
  'WZdxmpmG7rqFgW9ZJLcbgr3XCtLi1KDNPoMaeY5PPe6j4G4fjEjjkycZM6C6Zk2F87BKxFfpq+jd5xXZB9E8EA==';

/**
 * The folder of OHIF's own prebuilt viewer. `@ohif/app` cannot be a dependency, since one of its
 * own is not published, so its tarball is fetched once and checked.
 */
export function stockOhif(): string {
  const cache = inRepository('.cache');
  const folder = path.join(cache, `ohif-${VERSION}`);
  if (existsSync(folder)) return folder;
  mkdirSync(cache, { recursive: true });
  const scratch = mkdtempSync(path.join(cache, 'download-'));
  try {
    execSync(`npm pack @ohif/app@${VERSION} --loglevel=error`, {
      cwd: scratch,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    const file = path.join(scratch, readdirSync(scratch)[0]);
    if (createHash('sha512').update(readFileSync(file)).digest('base64') !== SHA512) {
      throw new Error(`The download of OHIF ${VERSION} does not have the expected checksum`);
    }
    extract({ file, cwd: scratch, sync: true }, ['package/dist']);
    renameSync(path.join(scratch, 'package/dist'), folder);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return folder;
}

import { messageOf } from '@vessel3d/core/basics';
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { ARCHIVE_ROUTE } from './app-config';
import { writeDemoStudies } from './demo';
import { findOrthanc } from './orthanc';
import { inRepository } from './paths';
import { startLocalViewer } from './server';

const DEFAULT_PORT = 3000;

function fail(message: string): never {
  console.error(message);
  process.exit(2);
}

const port = Number(process.env.PORT || DEFAULT_PORT);
if (!Number.isInteger(port) || port < 0 || port > 65_535)
  fail(`PORT=${process.env.PORT} is not a port number.`);

// npm changes to the repository's root, and says in INIT_CWD where the user was.
const folders = process.argv
  .slice(2)
  .map((folder) => path.resolve(process.env.INIT_CWD ?? '', folder));
for (const folder of folders) if (!existsSync(folder)) fail(`${folder}: no such folder.`);

const demo = inRepository('.cache/demo-studies');
writeDemoStudies(demo);
const install = findOrthanc();
const archive = install && { install, folder: inRepository('.archive') };

if (process.env.WATCH && !archive) fail('WATCH needs Orthanc with its DICOMweb plugin.');

const viewer = await startLocalViewer({ port, folders: [demo, ...folders], archive }).catch(
  (error: NodeJS.ErrnoException) =>
    fail(
      error.code === 'EADDRINUSE'
        ? `Port ${port} is in use. Choose another, as in: PORT=${port + 1} npm start`
        : messageOf(error),
    ),
);
const watching = ['watch', viewer.url + ARCHIVE_ROUTE, '--days=0', '--quiet=10'];
const watcher =
  process.env.WATCH &&
  spawn(process.execPath, [inRepository('packages/cli/bin/vessel3d.js'), ...watching], {
    stdio: 'inherit',
  });
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
  process.once(signal, () => {
    if (watcher) watcher.kill();
    void viewer.stop();
  });

viewer.faults.forEach((fault) => console.warn(`Left out ${fault}`));
console.log(
  archive
    ? `Archive: Orthanc, with its data in ${archive.folder}`
    : 'No Orthanc with DICOMweb was found, so saving downloads the files.',
);
console.log(`vessel3d is ready at ${viewer.url}/ (Ctrl+C stops it)`);

import { readDataset } from '@vessel3d/dicom/file';
import { fingerprintOf, type Dataset } from '@vessel3d/dicom/read';
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findProgram } from './paths';

const PLUGINS = [
  '/usr/share/orthanc/plugins/libOrthancDicomWeb.so',
  '/usr/local/share/orthanc/plugins/libOrthancDicomWeb.so',
];
const START_WITHIN_MS = 60_000;
const POLL_MS = 100;

export interface OrthancInstall {
  program: string;
  dicomWebPlugin: string;
}

export interface Orthanc {
  url: string;
  /** Stores a DICOM file. One that is already there is left as it is. */
  add(bytes: Uint8Array): Promise<void>;
  stop(): Promise<void>;
}

export function findOrthanc(): OrthancInstall | null {
  const program = findProgram('Orthanc');
  const dicomWebPlugin = PLUGINS.find((file) => existsSync(file));
  return program && dicomWebPlugin ? { program, dicomWebPlugin } : null;
}

/** Starts an archive that keeps its data in `folder` and answers this machine only. */
export async function startOrthanc(
  install: OrthancInstall,
  folder: string,
  port?: number,
): Promise<Orthanc> {
  mkdirSync(folder, { recursive: true });
  const [configFile, logFile] = [
    path.join(folder, 'orthanc.json'),
    path.join(folder, 'orthanc.log'),
  ];
  port ??= await freePort();
  const config = {
    Name: 'vessel3d',
    StorageDirectory: path.join(folder, 'storage'),
    IndexDirectory: path.join(folder, 'storage'),
    Plugins: [install.dicomWebPlugin],
    HttpPort: port,
    // Orthanc has no bind address; these two keep other machines out.
    RemoteAccessAllowed: false,
    DicomServerEnabled: false,
    // Compression costs more than it saves on loopback.
    HttpCompressionEnabled: false,
    DicomWeb: { Enable: true, Root: '/dicom-web/' },
  };
  writeFileSync(configFile, JSON.stringify(config, null, 2));
  const child = spawn(install.program, [`--logfile=${logFile}`, configFile], { stdio: 'ignore' });
  process.once('exit', () => child.kill());
  const url = `http://127.0.0.1:${port}`;
  await untilAnswering(url, child, logFile);
  return {
    url,
    add: (bytes) => add(url, bytes),
    async stop() {
      if (child.kill()) await once(child, 'exit');
    },
  };
}

async function ask<Answer>(address: string, request?: RequestInit): Promise<Answer> {
  const response = await fetch(address, request);
  const answer = await response.text();
  if (response.ok) return JSON.parse(answer) as Answer;
  throw new Error(
    `Orthanc refused it: ${/"Details" : "(.*)"/.exec(answer)?.[1] ?? response.statusText}`,
  );
}

/** DICOMweb goes by UIDs alone, so a file that an anonymiser gave another's would open as that one. */
async function add(url: string, bytes: Uint8Array): Promise<void> {
  const { ID, Status } = await ask<{ ID: string; Status: string }>(`${url}/instances`, {
    method: 'POST',
    body: bytes as BodyInit,
  });
  const stored = await ask<Dataset>(`${url}/instances/${ID}/simplified-tags`);
  if (Status === 'AlreadyStored') {
    if (fingerprintOf([stored]) === fingerprintOf([readDataset(bytes, 'it')])) return;
    throw new Error('the archive holds a file with other content under its UIDs');
  }
  const named = await ask<{ Type: string }[]>(`${url}/tools/lookup`, {
    method: 'POST',
    body: String(stored.StudyInstanceUID),
  });
  if (named.filter(({ Type }) => Type === 'Study').length === 1) return;
  await fetch(`${url}/instances/${ID}`, { method: 'DELETE' });
  throw new Error('another patient in the archive has its Study Instance UID');
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function untilAnswering(url: string, child: ChildProcess, logFile: string): Promise<void> {
  for (
    let waitedMs = 0;
    waitedMs < START_WITHIN_MS && child.exitCode === null;
    waitedMs += POLL_MS
  ) {
    const response = await fetch(`${url}/system`).catch(() => null);
    if (response?.ok) return;
    await sleep(POLL_MS);
  }
  child.kill();
  const log = existsSync(logFile) ? readFileSync(logFile, 'utf8') : '';
  const cause = log.includes('locked')
    ? 'another `npm start` in this folder is using its data'
    : `see ${logFile}`;
  throw new Error(`Orthanc did not start: ${cause}`);
}

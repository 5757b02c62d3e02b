import express, { type RequestHandler } from 'express';
import { createProxyServer } from 'http-proxy-3';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { appConfig, ARCHIVE_ROUTE, FILE_SOURCE_ROUTE, PLUGIN_ROUTE } from './app-config';
import { forEachDicomFile } from './dicom-files';
import { FileList, FILES_ROUTE } from './file-list';
import { startOrthanc, type Orthanc, type OrthancInstall } from './orthanc';
import { inRepository } from './paths';
import { stockOhif, type OhifVersion } from './stock-ohif';

export interface ViewerOptions {
  /** 0 for any free port. */
  port: number;
  folders: readonly string[];
  /** Without one, the viewer reads the files where they lie. */
  archive: { install: OrthancInstall; folder: string } | null;
  ohifVersion?: OhifVersion;
  /** Cross-origin isolation lets the threads share memory. */
  isIsolated?: boolean;
}

export interface LocalViewer {
  url: string;
  /** Why any DICOM file was not taken. */
  faults: string[];
  stop(): Promise<void>;
}

const HOST = '127.0.0.1';

/** A page elsewhere could point its own name at this machine, and read the studies. */
const onlyByLocalName: RequestHandler = (request, response, next) => {
  if ([HOST, 'localhost'].includes(request.hostname)) next();
  else response.status(403).type('text').send(`Open the viewer as ${HOST} or localhost.`);
};

const isolate: RequestHandler = (_, response, next) => {
  response.set({
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Embedder-Policy': 'require-corp',
  });
  next();
};

/** Serves stock OHIF with the built plugin, and the DICOM files below the given folders. */
export async function startLocalViewer({
  port,
  folders,
  archive,
  ohifVersion,
  isIsolated = true,
}: ViewerOptions): Promise<LocalViewer> {
  const ohif = stockOhif(ohifVersion);
  const app = express().use(onlyByLocalName);
  if (isIsolated) app.use(isolate);
  const server = app.listen(port, HOST);
  await once(server, 'listening');

  let orthanc: Orthanc | undefined;
  async function stop(): Promise<void> {
    server.close().closeAllConnections();
    await orthanc?.stop();
  }
  try {
    orthanc = archive ? await startOrthanc(archive.install, archive.folder) : undefined;
    const faults = orthanc
      ? await offerArchive(app, orthanc, folders)
      : await offerFiles(app, folders);
    app.get('/app-config.js', (_, response) =>
      response.type('js').send(appConfig(orthanc ? 'archive' : 'files')),
    );
    app.use(PLUGIN_ROUTE, express.static(inRepository('dist/vessel3d'), { fallthrough: false }));
    app.use(express.static(ohif));
    app.use((_, response) => response.sendFile('index.html', { root: ohif }));
    return { url: `http://${HOST}:${(server.address() as AddressInfo).port}`, faults, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function offerArchive(
  app: express.Express,
  orthanc: Orthanc,
  folders: readonly string[],
): Promise<string[]> {
  const proxy = createProxyServer({ target: orthanc.url + ARCHIVE_ROUTE });
  app.use(ARCHIVE_ROUTE, (request, response) => {
    // Orthanc 1.10 does not decode the commas in `includefield`, and then sends no study's description.
    request.url = request.url.replaceAll('%2C', ',');
    proxy.web(request, response, {}, () => response.destroy());
  });
  return forEachDicomFile(folders, (bytes) => orthanc.add(bytes));
}

async function offerFiles(app: express.Express, folders: readonly string[]): Promise<string[]> {
  const list = new FileList();
  const faults = await forEachDicomFile(folders, (bytes, file) => list.add(bytes, file));
  const json = list.toJson();
  app.get('/studies.json', (_, response) => response.type('json').send(json));
  app.get(`${FILES_ROUTE}:index`, (request, response) => {
    const file = list.files.at(Number(request.params.index));
    // After the next start, the same address may be another patient's file.
    if (file) response.set('Cache-Control', 'no-store').sendFile(file, { dotfiles: 'allow' });
    else response.sendStatus(404);
  });
  app.use(FILE_SOURCE_ROUTE, express.static(inRepository('dist/local-viewer')));
  return faults;
}

import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { basename } from 'node:path';
import { DOWNLOAD_KINDS, OUTPUT_KINDS } from '@vessel3d/core/output-kinds';
import type { Reconstruction } from '@vessel3d/core/pipeline';
import { DEFAULT_RECONSTRUCTION } from '@vessel3d/core/methods';
import { readRun } from '@vessel3d/dicom/file';
import type * as comlink from 'comlink';
import express from 'express';
import type { WorkerApi } from '../../../packages/host/src/worker/api';
import { inRepository } from '../../../platform-config/local-viewer/paths';
import { launchChromium } from '../../browser/testing/browser';
import { openFiles } from '../support/from-files';

/** Seconds in the built plugin's worker, on an empty page, from fetching 16-bit frames to all outputs. */
export async function secondsInWorker(files: readonly string[]): Promise<number> {
  const read = await Promise.all(files.map((file) => readRun(readFileSync(file), basename(file))));
  const plugin = inRepository('dist/vessel3d');
  const server = express()
    .get('/', (_, response) => response.send('<!doctype html>'))
    .get('/frame/:run/:frame', ({ params }, response) => {
      const { buffer, byteOffset, byteLength } =
        read[Number(params.run)].run.frames[Number(params.frame)];
      response.end(Buffer.from(buffer, byteOffset, byteLength));
    })
    .use(express.static(plugin), express.static(inRepository('node_modules/comlink/dist/esm')))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    return await page.evaluate(workInPage, {
      addresses: {
        worker: `/${readdirSync(plugin).find((name) => name.startsWith('worker.'))}`,
        comlink: '/comlink.mjs',
      },
      descriptions: read.map(({ run }) => run.description),
      sources: read.map(({ dataset }) => dataset),
      input: (await openFiles(files)).input,
      ...WANTED,
    } as never);
  } finally {
    await browser.close();
    server.close();
  }
}

const WANTED = {
  settings: DEFAULT_RECONSTRUCTION,
  outputs: OUTPUT_KINDS,
  downloads: DOWNLOAD_KINDS,
};

type Given = typeof WANTED & {
  addresses: Record<'worker' | 'comlink', string>;
  descriptions: Parameters<WorkerApi['addRun']>[0]['description'][];
  input: Parameters<WorkerApi['reconstruct']>[0];
  sources: Parameters<WorkerApi['reconstruct']>[2];
};

async function workInPage({
  addresses,
  descriptions,
  sources,
  input,
  settings,
  outputs,
  downloads,
}: Given): Promise<number> {
  const { wrap, proxy, transfer } = (await import(addresses.comlink)) as typeof comlink;
  const startedMs = performance.now();
  const worker = wrap<WorkerApi>(new Worker(addresses.worker, { type: 'module' }));
  for (const [run, description] of descriptions.entries()) {
    const buffers = await Promise.all(
      Array.from({ length: description.frameCount }, async (_, frame) =>
        (await fetch(`/frame/${run}/${frame}`)).arrayBuffer(),
      ),
    );
    await worker.addRun(
      transfer({ description, frames: buffers.map((buffer) => new Uint16Array(buffer)) }, buffers),
    );
  }
  const { json } = await worker.reconstruct(
    input,
    settings,
    sources,
    proxy(() => undefined),
  );
  const output = JSON.parse(json) as Reconstruction['case'];
  await worker.writeOutputs(output, sources, outputs);
  for (const kind of downloads) await worker.download(output, kind);
  await worker.writeCase(output, sources, undefined);
  return (performance.now() - startedMs) / 1000;
}

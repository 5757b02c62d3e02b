import type { RequestHandler } from 'express';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { eventually } from '../browser/testing/browser';
import { CASE, caseTextIn, REPORT, RUN, VOLUME } from '../browser/testing/saved-objects';
import { phantom, serveStudies } from '../browser/testing/studies';
import { TreeView } from '../browser/testing/tree-view';
import { gateway } from './testing/gateway';
import {
  casesIn,
  draftsIn,
  enterDistance,
  expectDistance,
  leaveForList,
  openFromList,
  save,
  told,
} from './testing/work';

let fault: RequestHandler | null = null;
let archive = '';
const front = gateway((target) => {
  archive = target;
  return [(request, response, next) => (fault ? fault(request, response, next) : next())];
});
const plans = { Refused: [], Unloaded: [], Left: [], Other: [], Newer: [], Stripped: [] };
const viewerFor = serveStudies(plans, 'archive', phantom.runs, { front });
afterEach(() => (fault = null));

/** Strikes one store, after letting so many pass. */
function onStore(strike: RequestHandler, passed = 0) {
  let count = 0;
  fault = (request, response, next) =>
    request.method === 'POST' && count++ === passed ? strike(request, response, next) : next();
}

const bodyOf = async (request) => Buffer.concat(await request.toArray());
const passOn = (request, body: Buffer) =>
  fetch(archive + request.url, {
    method: 'POST',
    headers: { 'Content-Type': request.headers['content-type'] },
    body,
  });

test('a save that is refused, cut off or partly stored is told, and retries store each object once', async () => {
  const viewer = await viewerFor('Refused');
  const kinds = async () => (await viewer.stored()).map(({ sopClass }) => sopClass).sort();
  await viewer.open();
  await new TreeView(viewer).reconstruct();

  const causes = {
    401: 'sign-in has expired',
    409: 'conflicts',
    413: 'larger than',
    503: 'unavailable',
  };
  for (const [status, cause] of Object.entries(causes)) {
    onStore(
      (request, response) => void bodyOf(request).then(() => response.sendStatus(Number(status))),
    );
    await save(viewer, new RegExp(`Not saved: .*HTTP ${status}: .*${cause}`));
  }
  // A browser may send a request again by itself, so every one is cut.
  fault = (request, _, next) =>
    request.method === 'POST' ? void request.once('data', () => request.destroy()) : next();
  await save(viewer, /Not saved: the archive did not answer/);
  expect(await kinds()).toEqual([RUN, RUN]);

  const failedInstance = { '00081198': { vr: 'SQ', Value: [{}] } };
  onStore(
    (request, response) =>
      void bodyOf(request).then(() => response.status(202).json(failedInstance)),
    1,
  );
  await save(viewer, /The archive has the volume, but not the report and the case/);

  // An archive that refuses what it already holds.
  onStore(async (request, response) => {
    await passOn(request, await bodyOf(request));
    response.sendStatus(409);
  });
  await save(viewer, 'The archive confirms the report and the case');
  expect(await kinds()).toEqual([RUN, RUN, VOLUME, CASE, REPORT]);
}, 500_000);

test('a frame that fails to load is named, and a retry goes on with the same work', async () => {
  const viewer = await viewerFor('Unloaded');
  fault = (request, response, next) =>
    /\/frames\/(5$|.*,)|\/instances\/[\d.]+$/.test(request.path)
      ? void response.sendStatus(500)
      : next();
  await viewer.page.goto(
    `${viewer.url}/vessel-reconstruction?StudyInstanceUIDs=${viewer.studyUid}`,
  );
  await told(viewer, /Series .*: frame 5 could not be loaded, so none of the run is used/);
  await enterDistance(viewer, 1151);

  fault = null;
  await viewer.button('Try again').click();
  await viewer.subtracted();
  await expectDistance(viewer, 1151);
  // OHIF's own prefetcher leaves the failure unhandled.
  viewer.errors.length = 0;
});

test('a change of study during a reconstruction or a save reaches no other patient', async () => {
  const viewer = await viewerFor('Left');
  const other = await viewerFor('Other');
  const { page } = viewer;
  await viewer.open();
  await enterDistance(viewer, 1151);
  await viewer.button('Reconstruct').click();
  await page.getByRole('progressbar', { name: 'Matching the planes' }).waitFor();
  await leaveForList(viewer);
  await told(viewer, 'You left work unsaved');
  await openFromList(viewer, 'Left');
  await expectDistance(viewer, 1151);

  let release: () => void;
  onStore((_request, _response, next) => (release = next));
  await viewer.subtracted();
  await viewer.save();
  await eventually(() => expect(release).toBeDefined());
  await leaveForList(viewer);
  await openFromList(viewer, 'Other');
  await viewer.subtracted();
  release();
  await told(viewer, 'The archive confirms the case');
  await expectDistance(viewer, 1150);
  expect(await page.getByRole('group', { name: 'Result' }).count()).toBe(0);
  expect(await viewer.canSave()).toBe(false);
  expect([(await casesIn(viewer)).length, (await other.stored()).length]).toEqual([1, 2]);
}, 400_000);

test('a case from a newer release is refused by name, and left whole', async () => {
  const viewer = await viewerFor('Newer');
  await viewer.open();
  await enterDistance(viewer, 1151);
  onStore(async (request, response) => {
    const body = (await bodyOf(request)).toString('latin1').replace('{"version":2', '{"version":7');
    await passOn(request, Buffer.from(body, 'latin1'));
    response.json({});
  });
  await save(viewer, 'Not saved: the archive returns the case with other content');
  const [newer] = await casesIn(viewer);
  const bytes = await viewer.retrieve(newer);
  expect(JSON.parse(caseTextIn(bytes)).version).toBe(7);

  await viewer.open();
  await told(viewer, /left as it is.*has format version 7/);
  await expectDistance(viewer, 1151);
  await enterDistance(viewer, 1152);
  await save(viewer, 'The archive confirms the case');
  expect(await casesIn(viewer)).toHaveLength(2);
  expect(await viewer.retrieve(newer)).toEqual(bytes);
});

test('the draft stays when the archive lists a case but has dropped its private attributes', async () => {
  const viewer = await viewerFor('Stripped');
  await viewer.open();
  await enterDistance(viewer, 1151);
  onStore(async (request, response) => {
    const file = path.join(viewer.scratch, 'stripped.dcm');
    const body = await bodyOf(request);
    const [start, end] = [body.indexOf('\r\n\r\n') + 4, body.lastIndexOf('\r\n--')];
    writeFileSync(file, body.subarray(start, end));
    execFileSync('dcmodify', ['--no-backup', '--erase-private', file]);
    await passOn(
      request,
      Buffer.concat([body.subarray(0, start), readFileSync(file), body.subarray(end)]),
    );
    response.json({});
  });
  await save(viewer, 'Not saved: the archive has dropped the private attributes');
  expect([(await casesIn(viewer)).length, await draftsIn(viewer)]).toEqual([1, 1]);
  await viewer.open();
  await expectDistance(viewer, 1151);
});

import express from 'express';
import { createProxyServer } from 'http-proxy-3';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import {
  findOrthanc,
  startOrthanc,
  type Orthanc,
} from '../../platform-config/local-viewer/orthanc';
import { CASE, RUN } from '../browser/testing/saved-objects';
import { phantom, serveStudies } from '../browser/testing/studies';
import { TreeView } from '../browser/testing/tree-view';
import { configured } from './testing/configured';
import { gateway } from './testing/gateway';
import { enterDistance, expectDistance, save } from './testing/work';

/** `merge` shows the local archive's images, and stores into a second archive. */
const SOURCES = `
const [images] = config.dataSources;
const source = (kind, sourceName, configuration) =>
  ({ namespace: '@ohif/extension-default.dataSourcesModule.' + kind, sourceName, configuration });
config.dataSources.push(
  source('dicomwebproxy', 'proxy', { name: 'proxy' }),
  source('dicomweb', 'results', { ...images.configuration, name: 'results', qidoRoot: '/results', wadoRoot: '/results' }),
  source('merge', 'merge', {
    name: 'merge',
    seriesMerge: { dataSourceNames: ['dicomweb', 'results'], defaultDataSourceName: 'results' },
  }),
);`;
const BEHIND_PROXY = {
  name: 'behind',
  qidoRoot: '/dicom-web',
  wadoRoot: '/dicom-web',
  imageRendering: 'wadors',
  thumbnailRendering: 'wadors',
  enableStudyLazyLoad: true,
  omitQuotationForMultipartRequest: true,
};

const folder = mkdtempSync(path.join(tmpdir(), 'vessel3d-'));
let results: Orthanc;
beforeAll(async () => (results = await startOrthanc(findOrthanc(), folder)));
afterAll(async () => {
  await results?.stop();
  rmSync(folder, { recursive: true, force: true });
});

const front = gateway((target) => {
  const toResults = createProxyServer({ target: `${results.url}/dicom-web` });
  return [
    configured(target, () => SOURCES),
    express
      .Router()
      .get('/servers.json', (_, response) =>
        response.json({ servers: { dicomWeb: [BEHIND_PROXY] } }),
      )
      .use('/results', (request, response) =>
        toResults.web(request, response, {}, () => response.destroy()),
      ),
  ];
});

describe.each(['3.13.2', '3.11.1'] as const)('in OHIF %s', (ohifVersion) => {
  const plans = { Proxied: [], Merged: [] };
  const viewerFor = serveStudies(plans, 'archive', phantom.runs, { front, ohifVersion });

  test('the dicomwebproxy source saves into its archive, and the case reopens', async () => {
    const viewer = await viewerFor('Proxied');
    const { page, url, studyUid } = viewer;
    await page.goto(
      `${url}/vessel-reconstruction/proxy?url=${url}/servers.json&studyInstanceUIDs=${studyUid}`,
    );
    await viewer.subtracted();
    await enterDistance(viewer, 1151);
    await save(viewer, 'The archive confirms the case');
    expect((await viewer.stored()).map(({ sopClass }) => sopClass).sort()).toEqual([
      RUN,
      RUN,
      CASE,
    ]);
    await page.reload();
    await expectDistance(viewer, 1151);
  }, 600_000);

  test('the merge source shows a tree and saves it into its default archive, and the case reopens', async () => {
    const viewer = await viewerFor('Merged');
    const { page, url, studyUid } = viewer;
    await page.goto(`${url}/vessel-reconstruction/merge?StudyInstanceUIDs=${studyUid}`);
    await viewer.subtracted();
    const view = new TreeView(viewer);
    await view.reconstruct();
    await save(viewer, /The archive confirms .*the case/);
    expect(await viewer.stored()).toHaveLength(2);
    const saved = await fetch(`${results.url}/dicom-web/studies/${studyUid}/instances`);
    expect(await saved.json()).toHaveLength(3);

    await page.reload();
    await viewer.subtracted();
    await page.getByRole('group', { name: '3D', exact: true }).waitFor();
    expect(await viewer.canSave()).toBe(false);
  }, 900_000);
});

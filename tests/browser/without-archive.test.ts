import { eventually } from './testing/browser';
import { verify } from './testing/saved-objects';
import { serveStudies } from './testing/studies';
import { readFileSync } from 'node:fs';

const viewerFor = serveStudies({ First: [], Second: [] }, 'files');

test('without an archive, the study list opens the files and saving downloads', async () => {
  const viewer = await viewerFor('Second');
  const { page } = viewer;
  await page.goto(viewer.url);
  await page.getByText('Second').first().click();
  await page.getByRole('button', { name: 'Vessel 3D' }).first().click();
  await viewer.subtracted();
  expect(page.url()).toContain(viewer.studyUid);

  await viewer.reconstruct();
  const downloads = [];
  page.on('download', (download) => downloads.push(download));
  await viewer.button('Save to study').click();
  await page.getByText('the volume and the case were downloaded').waitFor();
  await eventually(() => expect(downloads).toHaveLength(2));
  const findings = [];
  for (const download of downloads)
    findings.push(...verify(readFileSync(await download.path()), viewer.scratch));
  expect(findings.sort()).toEqual(['RawData', 'XRay3DAngiographicImage']);
});

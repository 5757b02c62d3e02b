import { eventually } from './testing/browser';
import { verify } from './testing/saved-objects';
import { pixelOf, serveStudies } from './testing/studies';

const viewerFor = serveStudies({ First: [], Second: [] }, 'files');

test('without an archive, the study list opens the files and saving downloads', async () => {
  const viewer = await viewerFor('Second');
  const { page } = viewer;
  await page.goto(viewer.url);
  await page.getByText('Second').first().click();
  await page.getByRole('button', { name: 'Vessel 3D' }).first().click();
  await viewer.subtracted();
  expect(page.url()).toContain(viewer.studyUid);

  await eventually(async () => {
    const [[vessel], [beside]] = await viewer.coloursAt(0, [
      pixelOf(0, [3, 3, -30]),
      pixelOf(0, [-40, 3, -30]),
    ]);
    expect([vessel < 120, beside > 170]).toEqual([true, true]);
  });

  await viewer.reconstruct();
  await viewer.chooseToSave();
  const files = await viewer.downloads('Save', 3);
  await page.getByText('it downloaded the volume, the report and the case').waitFor();
  expect(files.flatMap((file) => verify(file, viewer.scratch)).sort()).toEqual([
    'Comprehensive3DSR',
    'RawData',
    'XRay3DAngiographicImage',
  ]);
});

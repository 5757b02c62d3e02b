/* global cornerstone, services */
import { ASYMMETRIC_LANDMARKS } from '@vessel3d/core/phantom';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { eventually } from './testing/browser';
import { serveStudies } from './testing/studies';
import type { Viewer } from './testing/viewer';

const viewerFor = serveStudies({ Plain: [] });

/** Sends the command line's result for the study to the archive. */
async function storeResult({ scratch, url }: Viewer) {
  const [runs, out] = [path.join(scratch, 'files'), path.join(scratch, 'result')];
  execFileSync('node', ['packages/cli/bin/vessel3d.js', 'reconstruct', runs, '--out', out], {
    stdio: 'pipe',
  });
  for (const name of readdirSync(path.join(out, 'dicom'))) {
    const file = readFileSync(path.join(out, 'dicom', name));
    const { status } = await fetch(`${url}/dicom-web/studies`, {
      method: 'POST',
      headers: {
        'Content-Type': 'multipart/related; type="application/dicom"; boundary=vessel3d-part',
      },
      body: new Blob([
        '--vessel3d-part\r\nContent-Type: application/dicom\r\n\r\n',
        file,
        '\r\n--vessel3d-part--',
      ]),
    });
    expect([name, status]).toEqual([name, 200]);
  }
}

test('plain OHIF opens the captures, and lays the Segmentation on the volume', async () => {
  const viewer = await viewerFor('Plain');
  const { page } = viewer;
  await storeResult(viewer);
  await page.route('**/vessel3d/**', (route) => route.abort());
  await page.goto(`${viewer.url}/viewer?StudyInstanceUIDs=${viewer.studyUid}`);
  const open = (name: string) =>
    page.getByText(`Research reconstruction (${name})`).first().dblclick();

  for (const [name, frames] of [
    ['arrival, plane 1', 1],
    ['turning 3D', 36],
  ] as const) {
    await open(name);
    await eventually(async () => {
      const shown = await page.evaluate(() => {
        const viewport = services.cornerstoneViewportService.getCornerstoneViewport('default');
        return [viewport.getImageIds().length, viewport.getCornerstoneImage().color];
      });
      expect(shown).toEqual([frames, true]);
    });
    await viewer.screenshot(`plain ${name}`);
  }

  await open('segments');
  await page.locator('[data-cy="yes-hydrate-btn"]').click();
  await page.locator('[data-cy="panelSegmentation-btn"]').click();
  await page.getByText('Arteries', { exact: true }).waitFor();
  const segmentedMm = await page.evaluate(() => {
    const [{ representationData }] = services.segmentationService.getSegmentations();
    return representationData.Labelmap.imageIds.flatMap((imageId) => {
      const image = cornerstone.cache.getImage(imageId);
      const plane = cornerstone.metaData.get('imagePlaneModule', image.referencedImageId);
      const [x, y, z] = plane.imagePositionPatient;
      const labels = image.getPixelData();
      return [...labels.keys()]
        .filter((at) => labels[at])
        .map((at) => [
          x + (at % image.columns) * plane.columnPixelSpacing,
          y + Math.floor(at / image.columns) * plane.rowPixelSpacing,
          z,
        ]);
    });
  });
  const { leftTip, frontTip, headTip } = ASYMMETRIC_LANDMARKS;
  const isNear = (place: readonly number[]) =>
    segmentedMm.some((voxel) => Math.hypot(...voxel.map((mm, axis) => mm - place[axis])) < 4);
  expect([leftTip, frontTip, headTip].map(isNear)).toEqual([true, true, true]);
}, 400_000);

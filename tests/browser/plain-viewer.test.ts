/* global cornerstone, services */
import { ASYMMETRIC_LANDMARKS } from '@vessel3d/core/phantom';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { eventually } from './testing/browser';
import { VOLUME } from './testing/saved-objects';
import { serveStudies } from './testing/studies';
import type { Viewer } from './testing/viewer';

const NO_DISTANCES = ['-e', 'DistanceSourceToDetector', '-e', 'DistanceSourceToPatient'];
const viewerFor = serveStudies({ Plain: [], Unscaled: [NO_DISTANCES, NO_DISTANCES] });

/** Sends the command line's result for the study to the archive. */
async function storeResult({ scratch, url }: Viewer, study: string, ...options: string[]) {
  const runs = ['a', 'b'].map((plane) =>
    path.join(scratch, 'files', `${study}-plane-${plane}.dcm`),
  );
  const out = path.join(scratch, study);
  execFileSync(
    'node',
    ['packages/cli/bin/vessel3d.js', 'reconstruct', ...runs, ...options, '--out', out],
    {
      stdio: 'pipe',
    },
  );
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
  await storeResult(viewer, 'Plain');
  await page.route('**/vessel3d/**', (route) => route.abort());
  await page.goto(`${viewer.url}/viewer?StudyInstanceUIDs=${viewer.studyUid}`);
  const open = (name: string) =>
    page.getByText(`${name} (Research reconstruction)`).first().dblclick();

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

test('plain OHIF shows UNSCALED in the description, and in a slice of each direction', async () => {
  const viewer = await viewerFor('Unscaled');
  const { page } = viewer;
  await storeResult(viewer, 'Unscaled', '--assume-biplane', '--lateral-faces', 'left');
  const { seriesUid } = (await viewer.stored()).find(({ sopClass }) => sopClass === VOLUME);
  await page.route('**/vessel3d/**', (route) => route.abort());
  await page.goto(
    `${viewer.url}/viewer?StudyInstanceUIDs=${viewer.studyUid}&SeriesInstanceUIDs=${seriesUid}&hangingProtocolId=mpr`,
  );
  await page
    .getByText(/^UNSCALED v1 /)
    .first()
    .waitFor();
  for (const id of ['mpr-axial', 'mpr-coronal', 'mpr-sagittal']) {
    await eventually(async () => {
      const { width, height } = await viewer.viewport(id).boundingBox();
      const picture = await viewer.picture(id);
      // The letters are the only things of their grey, and a line through them crosses a dozen strokes.
      const isInk = (x: number, y: number) => {
        const [red, , blue] = picture([x, y]);
        return Math.abs(red - blue) < 3 && red > 45 && red < 110;
      };
      const strokes = Array.from({ length: height }, (_, y) =>
        Array.from({ length: width - 3 }, (_column, x) => x).filter(
          (x) => !isInk(x, y) && isInk(x + 1, y),
        ),
      );
      const rows = strokes.filter(
        (found) => found.length >= 10 && found.at(-1) - found[0] > width / 4,
      );
      expect([id, rows.length >= 10]).toEqual([id, true]);
    });
  }
}, 400_000);

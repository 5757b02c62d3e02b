import { ASYMMETRIC_LANDMARKS, createPhantom } from '@vessel3d/core/phantom';
import { flipped } from '../../packages/cli/src/testing/runs';
import { eventually } from './testing/browser';
import { phantom, serveStudies, shortOf } from './testing/studies';
import type { Viewer } from './testing/viewer';

const SILENT = ['-m', 'PatientOrientation=', '-i', 'DeviceSerialNumber=7'];
const QUESTION = 'Which way do the images face?';

const lettersOn = (viewer: Viewer, plane: number, kind = 'asked-direction') =>
  viewer.viewport(plane).locator(`text.v3d-${kind}`).allTextContents();

function swapSides(viewer: Viewer, plane: string): Promise<void> {
  const letters = viewer.page.getByRole('group', { name: `Letters of ${plane}` });
  return letters.getByRole('button', { name: 'Swap the letters at the sides' }).click();
}

describe('a flipped frontal with no Patient Orientation', () => {
  const viewerFor = serveStudies({ First: [SILENT, SILENT], Second: [SILENT, SILENT] }, 'archive', [
    flipped(phantom.runs[0]),
    phantom.runs[1],
  ]);

  test('is asked about on the images, gives the true side, and is remembered for the device', async () => {
    const viewer = await viewerFor('First');
    const { page } = viewer;
    await viewer.open();
    await page.getByText(QUESTION).waitFor();
    expect(await viewer.button('Reconstruct').isDisabled()).toBe(true);
    await eventually(async () => {
      expect(await lettersOn(viewer, 0)).toEqual(['R', 'L', 'H', 'F']);
      expect(await lettersOn(viewer, 1)).toEqual(['A', 'P', 'H', 'F']);
    });
    await swapSides(viewer, 'Plane A');
    await eventually(async () => expect(await lettersOn(viewer, 0)).toEqual(['L', 'R', 'H', 'F']));
    await page.getByRole('checkbox', { name: 'Remember for this device' }).click();
    await viewer.screenshot('orientation question');
    await viewer.button('Confirm the letters').click();

    await viewer.reconstruct();
    await page.getByRole('group', { name: 'Result' }).getByText('Usable').waitFor();
    const [x, y, z] = shortOf(ASYMMETRIC_LANDMARKS.leftTip, 6);
    await eventually(async () => {
      const [there, mirrored] = await viewer.volumeAt('vessel3d-axial', [
        [x, y, z],
        [-x, y, z],
      ]);
      expect(there).toBeGreaterThan(600);
      expect(mirrored).toBe(0);
    }, 120_000);
    await viewer.screenshot('orientation answered');

    const { studyUid } = await viewerFor('Second');
    await page.goto(`${viewer.url}/vessel-reconstruction?StudyInstanceUIDs=${studyUid}`);
    await viewer.subtracted();
    await eventually(async () =>
      expect(await lettersOn(viewer, 0, 'direction')).toEqual(['H', 'L']),
    );
    expect(await page.getByText(QUESTION).count()).toBe(0);
    expect(await viewer.button('Reconstruct').isEnabled()).toBe(true);
  });
});

describe('a carotid whose header has the lateral the wrong way round', () => {
  const [frontal, lateral] = createPhantom('carotid', { size: 256 }).runs;
  const viewerFor = serveStudies({ Turned: [] }, 'archive', [
    frontal,
    { ...flipped(lateral), geometry: lateral.geometry },
  ]);

  test('is not saved until the user has answered', async () => {
    const viewer = await viewerFor('Turned');
    const { page } = viewer;
    await viewer.open();
    await viewer.reconstruct();
    await page
      .getByRole('group', { name: QUESTION })
      .getByText(/turned front to back/)
      .waitFor();
    expect(await viewer.canSave()).toBe(false);
    await viewer.screenshot('orientation turned');

    await swapSides(viewer, 'Plane B');
    await viewer.button('Confirm the letters').click();
    await page.getByText('Reconstruct again to include it').waitFor();
    await page.keyboard.press('Control+z');
    await page.getByText(QUESTION).waitFor();

    await viewer.button('Confirm the letters').click();
    await page.getByText('The user kept the orientation').waitFor();
    await viewer.save();
    await page.getByText(/^Saved\. The archive confirms the volume/).waitFor();
  });
});

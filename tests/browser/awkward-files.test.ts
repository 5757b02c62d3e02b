/* global cornerstone, services */
import { readDataset } from '@vessel3d/dicom/file';
import { eventually } from './testing/browser';
import { COLUMNS, spotOf, TIMES_S, WAY_NAMES, writeNumberedStudy } from './testing/numbered-runs';
import { CASE, caseIn, verify } from './testing/saved-objects';
import { serveFiles } from './testing/studies';
import type { Viewer } from './testing/viewer';

const PLANES = ['vessel3d-plane-a', 'vessel3d-plane-b'];
const NUMBERS = TIMES_S.map((_, at) => at + 1);
const SPOTS = NUMBERS.map(spotOf);

/** The number whose spot stands out from the others. */
function numberIn(levels: number[]): number {
  const middle = levels.toSorted((a, b) => a - b)[levels.length >> 1];
  const contrasts = levels.map((level) => Math.abs(level - middle));
  return contrasts.indexOf(Math.max(...contrasts)) + 1;
}

async function numbersOnScreen(viewer: Viewer): Promise<number[]> {
  const levelsIn = async (plane: number) =>
    (await viewer.coloursAt(plane, SPOTS)).map(([red]) => red);
  return [numberIn(await levelsIn(0)), numberIn(await levelsIn(1))];
}

/** Every subtracted frame of a plane, once that plane holds this series. */
function subtractedFrames(viewer: Viewer, plane: number, name: string): Promise<number[][]> {
  return eventually(() =>
    viewer.page.evaluate(
      ([id, wanted]) => {
        const imageIds = services.cornerstoneViewportService
          .getCornerstoneViewport(id)
          .getImageIds();
        const shown = cornerstone.metaData.get('instance', imageIds[0]).SeriesDescription.trim();
        if (shown !== wanted || !imageIds[0].startsWith('vessel3d:'))
          throw new Error(`${wanted} is not subtracted; the plane shows ${imageIds[0]}`);
        return Promise.all(
          imageIds.map((imageId) =>
            cornerstone.imageLoader
              .loadAndCacheImage(imageId)
              .then((image) => [...image.getPixelData()]),
          ),
        );
      },
      [PLANES[plane], name],
    ),
  );
}

/** As dropping a series on a plane does. */
function hang(viewer: Viewer, plane: number, name: string): Promise<void> {
  return viewer.page.evaluate(
    ([viewportId, wanted]) => {
      const all = services.displaySetService.getActiveDisplaySets();
      const { displaySetInstanceUID } = all.find((one) => one.SeriesDescription?.trim() === wanted);
      services.viewportGridService.setDisplaySetsForViewport({
        viewportId,
        displaySetInstanceUIDs: [displaySetInstanceUID],
      });
    },
    [PLANES[plane], name],
  );
}

/** Each way's frames hold their own numbers, and differ from the plain run's by at most 5 % of its range. */
async function expectSameFrames(viewer: Viewer, names: string[]): Promise<void> {
  const framesByName = new Map<string, number[][]>();
  for (const [at, name] of names.entries()) {
    await hang(viewer, at % 2, name);
    framesByName.set(name, await subtractedFrames(viewer, at % 2, name));
  }
  const plain = framesByName.get('Plain').flat();
  const range = Math.max(...plain) - Math.min(...plain);
  const found = [...framesByName].map(([name, frames]) => ({
    name,
    numbers: frames
      .slice(1)
      .map((frame) => numberIn(SPOTS.map(({ x, y }) => frame[y * COLUMNS + x]))),
    isSame: frames.flat().every((value, at) => Math.abs(value - plain[at]) <= 0.05 * range),
  }));
  expect(found).toEqual(names.map((name) => ({ name, numbers: NUMBERS.slice(1), isSame: true })));
}

describe('from an archive', () => {
  const viewerFor = serveFiles(writeNumberedStudy);

  test('the frame that is shown, annotated and saved is the same one, however it is stored', async () => {
    const viewer = await viewerFor('Numbered');
    const { page } = viewer;
    await viewer.open();
    expect((await subtractedFrames(viewer, 0, 'One file a frame')).length).toBe(TIMES_S.length);
    const time = page.getByRole('group', { name: 'Time' }).getByRole('slider');
    await viewer.click(0, { x: 2, y: 2 });
    await time.press('Home');
    await viewer.point(0, { x: 2, y: 2 });
    for (let frame = 1; frame <= 5; frame++) {
      await page.mouse.wheel(0, 100);
      await eventually(async () => expect((await viewer.shown(0)).frame).toBe(frame));
    }
    for (const look of ['Native', 'Subtracted']) {
      await viewer.tab(look);
      await eventually(async () => {
        expect((await viewer.shown(1)).imageId.startsWith('vessel3d:')).toBe(look !== 'Native');
        expect(await numbersOnScreen(viewer)).toEqual([6, 6]);
      });
    }
    for (const plane of [0, 1]) expect(await viewer.corner(plane)).toMatch(/1\.50 s/);

    await viewer.panel('arrival');
    await viewer.tool('VesselRegion');
    await viewer.click(0, spotOf(6));
    await viewer.type('Name of Region 1', '45° –');
    const rows = String(await viewer.downloads('Export the regions as CSV'))
      .trim()
      .split('\r\n')
      .slice(1)
      .map((row) => row.split(',').slice(2, 4).map(Number));
    expect(rows.toSorted((a, b) => b[1] - a[1])[0][0]).toBe(1.5);

    await viewer.panel('reconstruction');
    await viewer.button('Mask and pixel shift').click();
    await viewer.button('Use frame 6 as the mask').click();
    await page.getByText(/^Mask: frame 6\./).waitFor();
    await viewer.save();
    await page.getByText('The archive confirms the report and the case').waitFor();
    const saved = await viewer.retrieve(
      (await viewer.stored()).find(({ sopClass }) => sopClass === CASE),
    );
    const { acquisitions, annotation } = caseIn(saved);
    expect(acquisitions[0].views[0].subtraction.maskFrames).toEqual([5]);
    expect(annotation.views[0].regions[0].name).toBe('45° –');
    expect(verify(saved, viewer.scratch)).toEqual(['RawData']);
    const { PatientName, ReferencedInstanceSequence } = readDataset(saved, 'case');
    expect(PatientName).toBe('Иван');
    expect(ReferencedInstanceSequence).toHaveLength(TIMES_S.length + 1);

    await viewer.button('Reset the mask').click();
    await page.getByText(/^Mask: frame 1\./).waitFor();
    await expectSameFrames(viewer, [...WAY_NAMES.slice(2), ...WAY_NAMES.slice(0, 2)]);
    // OHIF reports the frames that the archive fails to send it, and its codec's failure as a number.
    const isOurs = (error: string) =>
      !/Boundary (XMLHttpRequest|Error: Couldn't retrieve|\d+ )/.test(error);
    expect(viewer.errors.splice(0).filter(isOurs)).toEqual([]);
  });
});

describe('without an archive, where OHIF is given the files as they are stored', () => {
  const viewerFor = serveFiles(writeNumberedStudy, 'files');

  test('each gives the same frames, also those that OHIF fails on or misreads', async () => {
    const viewer = await viewerFor('Numbered');
    await viewer.open();
    await expectSameFrames(viewer, WAY_NAMES.slice(2));
    await hang(viewer, 0, 'Second predictor');
    await hang(viewer, 1, 'Fragments');
    await subtractedFrames(viewer, 1, 'Fragments');
    await viewer.tab('Native');
    await viewer.page.getByRole('group', { name: 'Time' }).getByRole('slider').press('End');
    await eventually(async () => expect(await numbersOnScreen(viewer)).toEqual([9, 9]));
    // OHIF leaves its own failures to decode unhandled.
    viewer.errors.length = 0;
  });
});

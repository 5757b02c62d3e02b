/* global services */
import { ASYMMETRIC_LANDMARKS } from '@vessel3d/core/phantom';
import { parseDicom } from 'dicom-parser';
import { eventually } from './browser';
import { CASE, caseIn, REPORT, RUN, verify, VOLUME } from './saved-objects';
import { phantom, pixelOf, shortOf } from './studies';
import { distanceTo, type Viewer } from './viewer';

const { inlet, leftFork, leftTip, frontFork, frontTip, headTip } = ASYMMETRIC_LANDMARKS;

const TIPS = [leftTip, frontTip, headTip].map((tip) => shortOf(tip, 6));
const MIRRORED = TIPS.flatMap((tip) =>
  [0, 1, 2].map((flip) => tip.map((value, axis) => (axis === flip ? -value : value))),
);

async function expectVesselsAndNoMirror(viewer: Viewer, viewportId: string) {
  await eventually(async () => {
    expect(Math.min(...(await viewer.volumeAt(viewportId, TIPS)))).toBeGreaterThan(600);
  }, 120_000);
  expect(Math.max(...(await viewer.volumeAt(viewportId, MIRRORED)))).toBe(0);
}

/** Draws, corrects, reconstructs, saves, and finds the work again, in the study of the patient "Drawn". */
export async function followMainPath(viewerFor: (name: string) => Promise<Viewer>) {
  const viewer = await viewerFor('Drawn');
  const { page } = viewer;
  await page.goto(viewer.url);
  await page.getByText('Drawn').first().click();
  await page.getByRole('button', { name: 'Vessel 3D' }).first().click();
  await viewer.subtracted();
  expect(await viewer.button('Reconstruct').isEnabled()).toBe(true);
  expect(await viewer.canSave()).toBe(false);

  // Draw the trunk and two branches in each plane. The lines follow the bowed vessels.
  await viewer.tool('VesselCenterline');
  for (const plane of [0, 1]) {
    const ends = [
      [inlet, headTip],
      [leftFork, leftTip],
      [frontFork, frontTip],
    ];
    for (const [index, pair] of ends.entries()) {
      for (const end of pair) await viewer.click(plane, pixelOf(plane, end));
      await viewer.lines(plane, index + 1);
    }
    const lines = await viewer.drawn(plane);
    const misses = phantom.tree.nodes.map(({ position }) =>
      distanceTo(lines, pixelOf(plane, position)),
    );
    expect(misses.filter((px) => px < 2).length / misses.length).toBeGreaterThan(0.9);
  }

  // Correct: a stray line is deleted, and a radius is dragged wider.
  await viewer.tool('VesselFreehand');
  await viewer.drag(0, [
    { x: 60, y: 80 },
    { x: 80, y: 120 },
    { x: 70, y: 160 },
  ]);
  await viewer.lines(0, 4);
  await viewer.button('Delete').click();
  await viewer.lines(0, 3);
  await viewer.tool('VesselRadius');
  const trunk = pixelOf(0, [4, 3, -60]);
  await viewer.drag(0, [
    { ...trunk, x: trunk.x - 5 },
    { ...trunk, x: trunk.x - 12 },
  ]);
  await eventually(async () =>
    expect(distanceTo(await viewer.drawn(0, 'walls'), { ...trunk, x: trunk.x + 12 })).toBeLessThan(
      2,
    ),
  );

  await viewer.reconstruct();
  await page.getByRole('button', { name: /^Details/ }).click();
  await page.getByText(/^Agreement of the planes: \d+ %/).waitFor();
  await expectVesselsAndNoMirror(viewer, 'vessel3d-axial');
  await page
    .locator('[data-cy="study-browser-thumbnail"]', { hasText: 'Research' })
    .locator('img')
    .waitFor();

  // From the front, the patient's left branch is drawn on the screen's right, and the letters agree.
  await eventually(async () => {
    const [left, mirrored] = await page.evaluate(
      (points) =>
        points.map((point) => [
          ...services.cornerstoneViewportService
            .getCornerstoneViewport('vessel3d-3d')
            .worldToCanvas(point),
        ]),
      [TIPS[0], [TIPS[1][0], ...TIPS[0].slice(1)]],
    );
    const picture = await viewer.picture('vessel3d-3d');
    expect(left[0]).toBeGreaterThan(mirrored[0]);
    expect(Math.max(...picture(left))).toBeGreaterThan(80);
    expect(picture(mirrored)).toEqual([0, 0, 0]);
  }, 120_000);
  const letters = (id: string) =>
    viewer.viewport(id).locator('..').locator('.orientation-marker').allInnerTexts();
  expect(
    await Promise.all(
      ['3d', 'axial', 'coronal', 'sagittal'].map((name) => letters(`vessel3d-${name}`)),
    ),
  ).toEqual([
    ['H', 'R'],
    ['A', 'R'],
    ['H', 'R'],
    ['H', 'A'],
  ]);

  const drawn = [await viewer.drawn(0), await viewer.drawn(1), await viewer.drawn(0, 'walls')];
  expect(drawn[0].length).toBeGreaterThanOrEqual(3);
  await viewer.save();
  await page.getByText('The archive confirms the volume, the report and the case').waitFor();
  expect(await viewer.canSave()).toBe(false);
  await viewer.screenshot('saved');
  const stored = await viewer.stored();
  expect(stored.map(({ sopClass }) => sopClass).sort()).toEqual([RUN, RUN, VOLUME, CASE, REPORT]);
  const [volume, saved] = [VOLUME, CASE].map((kind) =>
    stored.find(({ sopClass }) => sopClass === kind),
  );
  const [volumeBytes, caseBytes] = [await viewer.retrieve(volume), await viewer.retrieve(saved)];
  expect(verify(volumeBytes, viewer.scratch)).toEqual(['XRay3DAngiographicImage']);
  expect(verify(caseBytes, viewer.scratch)).toEqual(['RawData']);
  for (const bytes of [volumeBytes, caseBytes])
    expect(parseDicom(bytes).string('x00100020')).toBe('Drawn');
  const [first, ...branches] = caseIn(caseBytes).annotation.views[0].lines.filter(
    ({ origin }) => origin === 'traced',
  );
  expect(branches.map((line) => line.parentId)).toEqual([first.id, first.id]);
  expect(first.points.some((point) => point.radiusByHand)).toBe(true);

  // Another browser has no draft, so all that it shows has come from the archive.
  const colleague = await viewerFor('Drawn');
  await colleague.open();
  await expectVesselsAndNoMirror(colleague, 'vessel3d-axial');
  await colleague.tool('VesselRadius');
  await eventually(async () => {
    expect([
      await colleague.drawn(0),
      await colleague.drawn(1),
      await colleague.drawn(0, 'walls'),
    ]).toEqual(drawn);
  });
  expect(await colleague.canSave()).toBe(false);

  // OHIF's own mode, with the plugin's files gone.
  const plain = await viewerFor('Drawn');
  await plain.page.route('**/vessel3d/**', (route) => route.abort());
  await plain.page.goto(
    `${plain.url}/viewer?StudyInstanceUIDs=${plain.studyUid}&SeriesInstanceUIDs=${volume.seriesUid}&hangingProtocolId=mpr`,
  );
  await expectVesselsAndNoMirror(plain, 'mpr-axial');
}

import { distance, project, rolledView, type Vec3 } from '@vessel3d/core/geometry';
import { createRoll } from '@vessel3d/core/phantom';
import { eventually } from './testing/browser';
import { CASE, caseIn, REPORT } from './testing/saved-objects';
import { serveStudies } from './testing/studies';
import { TreeView } from './testing/tree-view';
import { distanceTo } from './testing/viewer';

const { runs, tree } = createRoll({ size: 448, anglesDeg: [-10, -5, 0, 5, 10] });
const viewerFor = serveStudies({ Rolled: [] }, 'archive', runs);
const [run] = runs;
const inFrame = (frame: number, place: Vec3) =>
  project(rolledView(run.geometry, run, run.roll[frame]), place);
// From one leg, round the loop, to the other.
const spanned = tree.nodes.slice(25, -25).map(({ position }) => position);
const trueMm = spanned.slice(1).reduce((sum, next, at) => sum + distance(next, spanned[at]), 0);

test('a roll is reconstructed, and a length on it is measured and saved', async () => {
  const viewer = await viewerFor('Rolled');
  const { page } = viewer;
  const view = new TreeView(viewer);
  await page.goto(`${viewer.url}/vessel-reconstruction?StudyInstanceUIDs=${viewer.studyUid}`);
  await page
    .getByRole('combobox', { name: 'Roll of one C-arm' })
    .getByText('20° in 5 frames')
    .waitFor();
  await eventually(async () => expect((await viewer.shown(0)).frame).toBe(2), 120_000);

  await viewer.button('Pick one tube').click();
  await viewer.click(0, inFrame(2, spanned[0]));
  await page.getByText('the tube that you picked in frame 3').waitFor();
  await view.reconstruct();

  // The curve follows the C-arm from frame to frame.
  const time = page.getByRole('group', { name: 'Time', exact: true }).getByRole('slider');
  for (const [key, frame] of [
    ['Home', 0],
    ['End', 4],
  ] as const) {
    await time.press(key);
    await eventually(async () => {
      const curve = await viewer.drawn(0, 'tube');
      expect(distanceTo(curve, inFrame(frame, spanned.at(-1)))).toBeLessThan(1.5);
      expect(distanceTo(curve, inFrame(4 - frame, spanned.at(-1)))).toBeGreaterThan(4);
    });
  }
  // The whole tube ends within 1 % of a mark.
  expect([0.99, 1.01].map((share) => Math.floor((share * (trueMm + 49)) / 10))).toContain(
    (await viewer.drawn(0, 'centimetres')).length,
  );
  await viewer
    .viewport(0)
    .getByText(/^\d+ cm, ±0\.\d mm$/)
    .first()
    .waitFor();
  expect(await viewer.drawn('vessel3d-3d', 'depth-bounds')).toHaveLength(2);
  await view.point(spanned[0]);
  expect(await view.corner()).toMatch(/Depth ±0\.\d mm/);
  await viewer.screenshot('nearby-curve');

  await viewer.panel('measuring');
  await viewer.button('Segment').click();
  await viewer.click(0, inFrame(4, spanned[0]));
  await view.click(spanned.at(-1));
  const row = page.getByRole('row', { name: 'Segment length' });
  const shownMm = parseFloat(await row.getByRole('cell').first().innerText());
  expect(Math.abs(shownMm / trueMm - 1)).toBeLessThan(0.02);
  await viewer.screenshot('nearby-length');

  await viewer.panel('reconstruction');
  await viewer.save();
  await page.getByText(/^Saved\./).waitFor();
  const stored = await viewer.stored();
  const [report, saved] = await Promise.all(
    [REPORT, CASE].map((kind) => viewer.retrieve(stored.find(({ sopClass }) => sopClass === kind))),
  );
  expect(report.toString('latin1')).toContain('Measurement 1 (segment)');
  const { method, measurements } = caseIn(saved).result.report;
  expect(method).toBe('nearby');
  expect(measurements[0].figures.segmentLengthMm).toBeCloseTo(shownMm, 0);
});

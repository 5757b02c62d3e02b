import { eventually } from './testing/browser';
import { CASE, caseIn, RUN, verify, VOLUME } from './testing/saved-objects';
import { serveStudies } from './testing/studies';

const viewerFor = serveStudies({ Cancelled: [], Refused: [] });
const STOW = '**/dicom-web/studies';

test('a reconstruction disables saving while it runs, and can be cancelled', async () => {
  const viewer = await viewerFor('Cancelled');
  const { page } = viewer;
  // Holding the worker's script back keeps the reconstruction running for as long as we look.
  let release = () => undefined;
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/vessel3d/worker*', (route) => held.then(() => route.continue()));
  await page.goto(`${viewer.url}/vessel-reconstruction?StudyInstanceUIDs=${viewer.studyUid}`);
  await viewer.button('Plane A geometry').click();
  await viewer.type('Source to detector, mm', '1151');
  expect(await viewer.canSave()).toBe(true);

  await viewer.button('Reconstruct').click();
  await page.getByRole('progressbar').waitFor();
  expect(await viewer.canSave()).toBe(false);
  await viewer.button('Cancel').click();
  await page.getByText('The reconstruction was cancelled').waitFor();
  release();
  await viewer.subtracted();

  // The worker takes its tasks in order, so by the end of this save it has dropped the other one.
  await viewer.save();
  await page.getByText('The archive confirms the case').waitFor();
  expect(await page.getByRole('group', { name: 'Result' }).count()).toBe(0);
  expect(await viewer.drawn(0)).toEqual([]);
});

test('a failed save loses nothing, and a retry stores each object once', async () => {
  const viewer = await viewerFor('Refused');
  const { page } = viewer;
  const kinds = async () => (await viewer.stored()).map(({ sopClass }) => sopClass).sort();
  const save = async (message: RegExp) => {
    await viewer.save();
    await page.getByText(message).waitFor();
  };
  await viewer.open();
  await page.getByText('Advanced').click();
  await viewer.choose('Method', 'Centerline likelihood');
  await page.getByRole('switch', { name: 'Speeds must agree' }).click();
  await viewer.reconstruct();
  await viewer.tab('Planes');
  await eventually(async () => expect((await viewer.drawn(0)).length).toBeGreaterThan(0));

  // Swapping the planes closes the case and opens it again, with the volume still to be saved.
  await viewer.button('Choose the planes').click();
  await viewer.choose('Plane A', /plane B/);
  await eventually(async () => expect(await viewer.corner(0)).toMatch(/LAO 90°/));

  await page.route(STOW, (route) => route.fulfill({ status: 503 }), { times: 1 });
  await save(/Not saved: the archive refused it \(HTTP 503/);
  const offered = await viewer.downloads('Download the files', 2);
  expect(offered.flatMap((file) => verify(file, viewer.scratch)).sort()).toEqual([
    'RawData',
    'XRay3DAngiographicImage',
  ]);

  await page.route(STOW, (route) => route.fulfill({ status: 200, json: {} }), { times: 1 });
  await save(/Not saved: the archive accepted the file but does not list it/);
  expect(await kinds()).toEqual([RUN, RUN]);

  // The case arrives, but its answer is lost.
  let posts = 0;
  await page.route(STOW, async (route) => {
    if (++posts !== 2) return route.continue();
    await route.fetch();
    return route.abort();
  });
  await save(/The archive has the volume, but not the case: the archive did not answer/);
  await save(/The archive confirms the case/);
  expect(await kinds()).toEqual([RUN, RUN, VOLUME, CASE]);

  // An edit makes a new case that names the one before it, and no second volume.
  const [first] = (await viewer.stored()).filter(({ sopClass }) => sopClass === CASE);
  await viewer.button('Plane A geometry').click();
  await viewer.type('Source to detector, mm', '1151');
  await page.getByText('The work has changed since this was computed').waitFor();
  await save(/The archive confirms the case/);
  expect(await kinds()).toEqual([RUN, RUN, VOLUME, CASE, CASE]);
  const second = (await viewer.stored()).find(
    ({ sopClass, uid }) => sopClass === CASE && uid !== first.uid,
  );
  expect(caseIn(await viewer.retrieve(second))).toMatchObject({
    previousSaveUid: first.uid,
    result: { outdated: true, settings: { method: 'likelihood', constraints: { speed: false } } },
  });
}, 400_000);

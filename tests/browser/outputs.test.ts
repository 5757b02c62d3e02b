import { distance } from '@vessel3d/core/geometry';
import { ASYMMETRIC_LANDMARKS } from '@vessel3d/core/phantom';
import { parseDicom } from 'dicom-parser';
import { eventually } from './testing/browser';
import { CASE, REPORT, RUN, verify, VOLUME } from './testing/saved-objects';
import { serveStudies, shortOf } from './testing/studies';
import { TreeView } from './testing/tree-view';

const NAME = 'Outputs';
const viewerFor = serveStudies({ [NAME]: [] });
const TRUNK = [4, 3, -60] as const;
const LEFT = shortOf(ASYMMETRIC_LANDMARKS.leftTip, 12);

test('one press saves every output once, an edit saves a new version, and reopening computes nothing', async () => {
  const viewer = await viewerFor(NAME);
  const { page } = viewer;
  const view = new TreeView(viewer);
  const derived = async () => (await viewer.stored()).filter(({ sopClass }) => sopClass !== RUN);
  await viewer.open();
  await view.reconstruct();

  const others = ['Segmentation', 'Arrival map', 'Captures', 'Surface'];
  await viewer.save(...others);
  await page.getByText(/^Saved\. The archive confirms the volume, .* and the case/).waitFor();
  expect(await viewer.canSave()).toBe(false);
  const first = await derived();
  const files = await Promise.all(first.map((object) => viewer.retrieve(object)));
  expect([...new Set(files.flatMap((file) => verify(file, viewer.scratch)))].sort()).toEqual([
    'Comprehensive3DSR',
    'EncapsulatedSTL',
    'MultiframeTrueColorSCImage',
    'ParametricMap',
    'RawData',
    'Segmentation',
    'XRay3DAngiographicImage',
  ]);
  const values = (tag: string) =>
    new Set(files.flatMap((file) => parseDicom(file).string(tag) ?? []));
  expect(values('x00100020')).toEqual(new Set([NAME]));
  expect(values('x00200052').size).toBe(1);

  await view.click(LEFT);
  await viewer.button('Not a vessel').click();
  const corrected = await view.tree();
  await viewer.save(...others);
  await page.getByText('The archive confirms the volume, the report and the case').waitFor();
  const now = await derived();
  const added = now.filter(({ uid }) => !first.some((kept) => kept.uid === uid));
  expect(now.length - added.length).toBe(first.length);
  expect(added.map(({ sopClass }) => sopClass).sort()).toEqual([VOLUME, CASE, REPORT]);

  // The ID's odd length is padded in the files, and not in the archive's metadata.
  expect(await page.getByText('Multiple Patients').count()).toBe(0);

  const colleague = await viewerFor(NAME);
  const reopened = new TreeView(colleague);
  await colleague.open();
  await colleague.tab('3D');
  expect(await reopened.tree()).toEqual(corrected);
  await eventually(async () => {
    const [trunk, removed] = await reopened.brightnessAt(TRUNK, LEFT);
    expect([trunk > 100, removed]).toEqual([true, 0]);
  });
  expect(await colleague.canSave()).toBe(false);

  // The files give what the screen does, with the correction.
  const csv = String(await reopened.download('Findings CSV'));
  const doubtful = Number(/Doubtful share of the length,([^,]*)/.exec(csv)[1]);
  await colleague.page
    .getByText(`${Math.round(100 - doubtful)} % of its length is rated sure`)
    .waitFor();
  const verdict = await colleague.page.locator('[data-verdict]').getAttribute('data-verdict');
  expect(csv).toContain(`Verdict: ${verdict}`);
  await reopened.point(TRUNK);
  const corner = await reopened.corner();
  const hovered = corrected.nodes
    .filter(({ position }) => distance(position, TRUNK) < 4)
    .map(
      ({ radiusMm, arrivalS }) =>
        `Diameter ${(2 * radiusMm).toFixed(1)} mm\nFills at ${arrivalS.toFixed(2)} s`,
    );
  expect(hovered).toContain(/Diameter .*\n.*/.exec(corner)[0]);
  const [, range] = /"arrivalRangeS":(\[.*?\])/.exec(String(await reopened.download('glTF')));
  expect(corner.match(/^[\d.]+ s$/gm)).toEqual(
    JSON.parse(range).map((s: number) => `${s.toFixed(2)} s`),
  );

  const signatures = {
    STL: /^Research/,
    glTF: /^glTF/,
    NIfTI: /^.\x8b/,
    'Findings CSV': /length/i,
    PNG: /^.PNG/,
    Movie: /ftyp|webm/,
  };
  for (const [button, signature] of Object.entries(signatures)) {
    const file = (await reopened.download(button)).toString('latin1');
    expect([button, signature.test(file.slice(0, 2000)), file.includes(NAME)]).toEqual([
      button,
      true,
      false,
    ]);
  }
  await colleague.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await colleague.button('Copy the findings as text').click();
  await colleague.page.getByText('The findings are on the clipboard').waitFor();
  expect(await colleague.page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /length.* mm/i,
  );
}, 500_000);

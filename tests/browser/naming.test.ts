import { defaultCatalogue, formatCatalogue, parseCatalogue } from '@vessel3d/core/catalogue';
import { createPhantom } from '@vessel3d/core/phantom';
import { eventually } from './testing/browser';
import { serveStudies } from './testing/studies';
import { nearestIn, TreeView } from './testing/tree-view';

const { runs } = createPhantom('carotid', { size: 320 });
const viewerFor = serveStudies({ Named: [] }, 'archive', runs);
const NECK = [28, 8, -74] as const;

test("vessels are named, coloured, hidden and renamed, and the site's catalogue learns them", async () => {
  const viewer = await viewerFor('Named');
  const { page } = viewer;
  const view = new TreeView(viewer);
  const site = { ...(await defaultCatalogue()), credits: ['Our site'] };
  await page.route('**/vessel3d-catalogue.json', (route) =>
    route.fulfill({ body: formatCatalogue(site) }),
  );
  await page.route('**/app-config.js', async (route) => {
    const script = await (await route.fetch()).text();
    await route.fulfill({
      contentType: 'text/javascript',
      body: script.replace(/\/\/ (vessel3d: .*)/, '$1'),
    });
  });
  await viewer.open();
  await view.reconstruct();
  await page.getByText('Named vessels', { exact: true }).click();
  const list = page.getByRole('group', { name: 'Named vessels' });
  expect(await list.innerText()).toMatch(/Left ICA[^]*Left ACA[^]*Left M1[^]*Left MCA/);

  expect(await page.getByRole('combobox', { name: 'Injection' }).innerText()).toBe(
    'Left carotid (automatic)',
  );

  await list.getByLabel('Colour of Left ICA').fill('#00ff00');
  await eventually(async () => {
    const [[red, green]] = await view.coloursAt(NECK);
    expect(green).toBeGreaterThan(100 + red);
  });
  await viewer.screenshot('named vessels');
  await list.getByRole('checkbox', { name: 'Show Left ICA' }).click();
  await eventually(async () => expect((await view.brightnessAt(NECK))[0]).toBeLessThan(30));
  expect(await view.corner()).toContain('Hidden: Left ICA');

  await list.getByRole('button', { name: /^Left M1/ }).click();
  await viewer.type('Name of the selection', '<b>Stented</b>');
  await list.getByRole('button', { name: /^<b>Stented<\/b> .*100 %/ }).waitFor();
  await list.getByRole('checkbox', { name: 'Show Left ICA' }).click();
  expect(nearestIn(await view.tree(), NECK).type).toBe(1);
  expect((await view.download('Findings CSV')).toString()).toMatch(
    /Left ICA,Length[^]*<b>Stented<\/b>,Length/,
  );

  // A click shows the way from the inlet, but names only its own branch.
  const namesOf = async () =>
    (await list.getByRole('button').allInnerTexts()).map((row) => /^.*?(?=\s+\d)/s.exec(row)[0]);
  const names = await namesOf();
  const { nodes } = await view.tree();
  const tip = nodes.reduce((a, b) => (b.confidence > 0.9 && b.position[0] > a.position[0] ? b : a));
  await view.click(nodes[nodes[tip.parent].parent].position);
  await page.getByText('Names the selected stretch').waitFor();
  await viewer.type('Name of the selection', 'Twig');
  await eventually(async () => expect(await namesOf()).toEqual([...names, 'Twig']));

  const [file] = await viewer.downloads('Add this case to the catalogue');
  const { credits, rows } = parseCatalogue(file.toString(), 'the download');
  expect([credits, rows.length]).toEqual([['Our site'], site.rows.length + 1]);
  expect(file.toString()).not.toMatch(/Named|Stented|\d\.\d+\.\d/);
}, 400_000);

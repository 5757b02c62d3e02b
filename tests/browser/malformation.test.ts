import { createView } from '@vessel3d/core/geometry';
import { createPhantom, nidusMarks, nidusOutlines } from '@vessel3d/core/phantom';
import { eventually } from './testing/browser';
import { serveStudies } from './testing/studies';
import { TreeView } from './testing/tree-view';

const { tree, runs, malformation } = createPhantom('avm', { seed: 3 });
const viewerFor = serveStudies({ Avm: [] }, 'archive', runs);
const views = runs.map((run) => createView(run.geometry, run));
const circles = nidusMarks(malformation.nidus, views);
const placeOn = (way: number[], share: number) =>
  tree.nodes[way[Math.floor(share * way.length)]].position;
const [VEIN, PASSING] = [placeOn(malformation.vein, 0.4), placeOn(malformation.inPassage, 0.85)];

test('a nidus marked in a reopened case gives its vessels, and a click selects one', async () => {
  const viewer = await viewerFor('Avm');
  const { page } = viewer;
  const view = new TreeView(viewer);
  await viewer.open();
  await view.reconstruct();
  await viewer.save();
  await eventually(async () => expect((await viewer.stored()).length).toBe(5));
  await viewer.open();
  await viewer.tab('3D');
  await view.ready();

  const circle = (plane: number, { centre, radiusPx }) =>
    viewer.drag(plane, [centre, { x: centre.x + radiusPx, y: centre.y }]);
  await viewer.tool('VesselNidus');
  await circle(0, circles[0]);
  await page.getByText('Now draw round the nidus in the other plane').waitFor();
  const { centre, radiusPx } = circles[1];
  await circle(1, { centre: { x: centre.x, y: centre.y + 5 * radiusPx }, radiusPx });
  await page.getByRole('alert').getByText('different heights').waitFor();
  await circle(1, circles[1]);

  const section = page.getByRole('group', { name: 'Malformation', exact: true });
  const listed = section.getByRole('button', { name: /^[A-Z][a-z ]+ \d: / });
  await eventually(async () =>
    expect((await listed.allInnerTexts()).map((text) => text.split(':')[0])).toEqual([
      'Feeder 1',
      'Feeder 2',
      'Draining vein 1',
      'In passage 1',
    ]),
  );
  expect(await section.innerText()).toMatch(
    /Nidus: 2\d mm × .* mL\s+The first vein fills \d\.\d\d s after/,
  );

  // The export gives the panel's figures.
  const csv = String(await view.download('Findings CSV'));
  const exported = (row: string) => Number(new RegExp(`${row},([^,]*)`).exec(csv)[1]);
  const nidus = ['Longest', 'Middle', 'Shortest'].map((name) =>
    exported(`${name} diameter of the nidus`),
  );
  const vein = ['Diameter', 'Arrival'].map((name) =>
    exported(`Draining vein 1,${name} beside the nidus`),
  );
  const said = await section.innerText();
  expect(said).toContain(
    `${nidus.map((mm) => `${mm.toFixed(0)} mm`).join(' × ')}, ${exported('Volume of the nidus').toFixed(1)} mL`,
  );
  expect(said).toContain(`fills ${exported('fills after the inlet').toFixed(2)} s after the inlet`);
  expect(said).toContain(`Draining vein 1: ${vein[0].toFixed(1)} mm at ${vein[1].toFixed(2)} s`);

  const lit = async () => (await view.brightnessAt(VEIN, PASSING)).map((value) => value > 140);
  await listed.nth(2).click();
  await eventually(async () => expect(await lit()).toEqual([true, false]));
  await viewer.screenshot('malformation-vein');
  await listed.nth(3).click();
  await eventually(async () => expect(await lit()).toEqual([false, true]));

  // Drawn round, it has the outlines' size. The user's roles and answers go into the findings.
  for (const [plane, { outline }] of nidusOutlines(malformation.nidus, views).entries())
    await viewer.drag(
      plane,
      outline.filter((_, at) => at % 3 === 0),
    );
  await eventually(async () =>
    expect((await section.innerText()).split('\n')[0]).not.toBe(said.split('\n')[0]),
  );
  await view.ready();
  await section.getByRole('button', { name: /^In passage 1/ }).click();
  await viewer.choose('Role', 'Feeder');
  await section.getByRole('button', { name: /^Feeder 3/ }).waitFor();
  await viewer.button('Spetzler-Martin').click();
  await viewer.choose('Eloquent brain', 'Yes');
  await viewer.choose('Deep drainage', /^No$/);
  await section.getByText('Grade II', { exact: true }).scrollIntoViewIfNeeded();
  await viewer.screenshot('malformation-graded');
  const graded = String(await view.download('Findings CSV'));
  expect(graded).toMatch(/Spetzler-Martin grade,2,[^]*The user gave it this role/);
  expect(graded).not.toMatch(/round mass/i);
  const longestMm = Number(/Longest diameter of the nidus,([^,]*)/.exec(graded)[1]);
  expect(Math.abs(longestMm - 2 * Math.max(...malformation.nidus.halfLengthsMm))).toBeLessThan(2);

  // Circles far larger than the tangle are not borne out by the contrast.
  for (const plane of [0, 1])
    await circle(plane, { ...circles[plane], radiusPx: 1.8 * circles[plane].radiusPx });
  await section.getByText('only that of the circles').waitFor();
  await eventually(async () => expect(await listed.nth(1).innerText()).toContain('Doubtful'));
});

import { ASYMMETRIC_LANDMARKS } from '@vessel3d/core/phantom';
import { inject } from '../../packages/core/src/analysis/comparison/testing/injections';
import { eventually } from './testing/browser';
import { expectCell, expectColumn, exported, FIGURES, tableOn } from './testing/figure-tables';
import { nodeNearest, serveStudies } from './testing/studies';
import type { Viewer } from './testing/viewer';

/** Half an hour on: injected later, the left branch slowed, the head moved, another protocol. */
const [INJECTED_LATER_S, SLOWED_S] = [0.7, 0.6];
const TREATED = {
  size: 320,
  detectorMm: 256,
  frameTimeS: 0.2,
  frameCount: 24,
  inletS: 1 + INJECTED_LATER_S,
  delayS: ([x]) => (x > 15 ? SLOWED_S : 0),
  movedMm: [9, -6, 7],
  seed: 2,
} as const;
const [before, beforeLateral] = [0, 90].map((angle) =>
  inject({ size: 256, primaryAngleDeg: angle }),
);
const [after, afterLateral] = [0, 82].map((angle) => ({
  ...inject({ ...TREATED, primaryAngleDeg: angle }),
  startS: 1800,
}));

// The later injection has the lower series numbers, so that only its time can put it second.
const viewerFor = serveStudies({ Treated: [] }, 'archive', [
  after,
  afterLateral,
  before,
  beforeLateral,
]);

/** The same protocol, with the left branch shut. */
const shut = [0, 90].map((angle) => ({
  ...inject({ size: 256, primaryAngleDeg: angle, delayS: ([x]) => (x > 15 ? 100 : 0), seed: 2 }),
  startS: 1800,
}));
const shutViewerFor = serveStudies({ Shut: [] }, 'files', [before, beforeLateral, ...shut]);

const ROOT_S = nodeNearest(ASYMMETRIC_LANDMARKS.inlet).arrivalS;
const [SLOWED, UNCHANGED, TRUNK] = [
  [42, 18, -28],
  [-9, 16, 48],
  [3, 3, -25],
].map(nodeNearest);

test('compares two injections on one clock, with the same regions, and reopens so', async () => {
  const viewer = await viewerFor('Treated');
  const { page } = viewer;
  const note = (text: RegExp) => page.getByText(text).first();
  const corners = () => Promise.all([viewer.corner(0), viewer.corner(1)]);
  const arrivals = async (name: string) =>
    (
      await page
        .getByRole('table', { name: `${name} before and after`, exact: true })
        .getByRole('row', { name: /^Arrival/ })
        .getByRole('cell')
        .allInnerTexts()
    ).map(Number);
  const expectNear = (values: number[], truths: number[], within: number) =>
    truths.forEach((truth, index) => expect(Math.abs(values[index] - truth)).toBeLessThan(within));
  const expectArrivals = (name: string, beforeS: number, changeS: number) =>
    eventually(async () =>
      expectNear(await arrivals(name), [beforeS, beforeS + changeS, changeS], 0.08),
    );
  const expectRegionsOn = (...nodes) =>
    eventually(async () => {
      for (const [plane, run] of [before, after].entries()) {
        const centres = await viewer
          .viewport(plane)
          .locator('path.v3d-region')
          .evaluateAll((paths: SVGPathElement[]) =>
            paths
              .map((path) => path.getBBox())
              .flatMap(({ x, y, width }) => [x + width / 2, y + width / 2]),
          );
        expectNear(
          centres,
          nodes.flatMap((node) => Object.values(run.pixelOf(node.position))),
          2,
        );
      }
    });

  await viewer.open();
  await page.getByRole('tab', { name: 'Before and after' }).click();
  await note(/inlet found in the images/).waitFor();
  await page.getByRole('tab', { name: 'Lateral' }).click();
  await note(/The angles differ by 8°/).waitFor();
  await note(/inlet found in the images/).waitFor();
  expect(await corners()).toEqual([
    expect.stringMatching(/^Before\s+LAO 90°/),
    expect.stringMatching(/^After\s+LAO 82°/),
  ]);

  await page.getByRole('tab', { name: 'Frontal' }).click();
  await note(/The angles differ/).waitFor({ state: 'detached' });
  const aligned = await note(/inlet found in the images/).innerText();
  expectNear([Number(/([\d.]+) s later/.exec(aligned)[1])], [INJECTED_LATER_S], 0.05);
  await note(/frame rates differ: 4 a second before, 5 after/).waitFor();
  await note(/magnification differs: 1\.(19|2\d) times/).waitFor();
  expect(await viewer.button('Reconstruct').isDisabled()).toBe(true);
  await note(/3D needs both planes of one injection/).waitFor();

  // Frame 6 before is at 1.5 s; 0.7 s later, at 5 frames a second, is frame 11.
  await viewer.subtracted();
  const slider = page.getByRole('group', { name: 'Time' }).getByRole('slider');
  for (let frame = 0; frame <= 11; frame++) await slider.press(frame ? 'ArrowRight' : 'Home');
  await eventually(async () =>
    expect([(await viewer.shown(0)).frame, (await viewer.shown(1)).frame]).toEqual([6, 11]),
  );
  expectNear(
    (await corners()).map((text) => Number(/(\S+) s$/.exec(text)[1])),
    [0.5, 0.5],
    0.08,
  );
  await viewer.screenshot('comparison-runs');

  await viewer.panel('arrival');
  await viewer.tool('VesselRegion');
  await viewer.click(0, before.pixelOf(SLOWED.position));
  await viewer.click(1, after.pixelOf(TRUNK.position));
  await expectRegionsOn(SLOWED, TRUNK);
  await viewer.drag(
    0,
    [TRUNK, UNCHANGED].map((node) => before.pixelOf(node.position)),
  );
  await expectRegionsOn(SLOWED, UNCHANGED);
  expect(await viewer.viewport(1).locator('path.v3d-twin-pointer').count()).toBe(1);
  expect(await viewer.drawn(1, 'epipolar')).toEqual([]);
  await expectArrivals('Region 1', SLOWED.arrivalS - ROOT_S, SLOWED_S);
  await expectArrivals('Region 2', UNCHANGED.arrivalS - ROOT_S, 0);

  const [csv] = await viewer.downloads('Export the changes as CSV');
  const cells = /^Region 1,arrival_s,(.*)/m.exec(csv.toString())[1];
  expectNear(cells.split(',').map(Number), await arrivals('Region 1'), 0.006);
  expect(cells).toMatch(/Found in the images,.*frame rates differ/);

  // One scale: the trunk keeps its hue, and the slowed branch turns bluer.
  await page.keyboard.press('4');
  await eventually(async () => {
    const places = [TRUNK, nodeNearest([56, 22, -19])];
    const [[trunk, tip], [trunkAfter, tipAfter]] = await Promise.all(
      [before, after].map(async (run, plane) =>
        (
          await viewer.coloursAt(
            plane,
            places.map((node) => run.pixelOf(node.position)),
          )
        ).map(hueDeg),
      ),
    );
    expectNear([trunkAfter], [trunk], 15);
    expect(tipAfter).toBeGreaterThan(tip + 40);
  });
  await viewer.screenshot('comparison-maps');

  await viewer.choose('Reference', 'Region 2');
  await expectArrivals('Region 1 against Region 2', SLOWED.arrivalS - UNCHANGED.arrivalS, SLOWED_S);
  await viewer.screenshot('comparison-tables');

  await viewer.choose('Inlet', 'Region 1');
  await note(/Time 0 is the arrival at Region 1/).waitFor();
  await expectArrivals('Region 2', UNCHANGED.arrivalS - SLOWED.arrivalS, -SLOWED_S);

  await viewer.panel('reconstruction');
  await viewer.save();
  await note(/The archive confirms/).waitFor();
  await viewer.open();
  await note(/Time 0 is the arrival at Region 1/).waitFor();
  await expectRegionsOn(SLOWED, UNCHANGED);
  expect(await corners()).toEqual([
    expect.stringMatching(/^Before\s+LAO 0°/),
    expect.stringMatching(/^After\s+LAO 0°/),
  ]);
  expect(await viewer.canSave()).toBe(false);

  await page.getByRole('tab', { name: 'One injection' }).click();
  await eventually(async () => expect(await viewer.corner(1)).toMatch(/^LAO 90°/));
  expect(await viewer.button('Reconstruct').isEnabled()).toBe(true);
});

test("takes over both pairs' regions and shifts, and exports what it shows", async () => {
  const viewer = await shutViewerFor('Shut');
  const { page } = viewer;
  const shift = page.getByRole('textbox', { name: 'Shift right, px' });
  async function workOnPair(px: string, ...nodes) {
    await viewer.subtracted();
    await viewer.button('Mask and pixel shift').click();
    await viewer.type('Shift right, px', px);
    await viewer.tool('VesselRegion');
    for (const { position } of nodes) await viewer.click(0, before.pixelOf(position));
  }
  async function expectShifts(...shiftsPx: string[]) {
    await viewer.tab('Before and after');
    await page.getByText(/inlet found in the images/).waitFor();
    await viewer.button('Mask and pixel shift').click();
    for (const [side, name] of ['Before', 'After'].entries()) {
      await viewer.tab(name);
      await eventually(async () => expect(await shift.inputValue()).toBe(shiftsPx[side]));
    }
  }
  await viewer.open();
  await workOnPair('0.1', TRUNK);
  await page.getByRole('combobox', { name: 'Pair', exact: true }).click();
  await page.getByRole('option').last().click();
  await page.getByRole('textbox', { name: 'Shift right, px' }).waitFor({ state: 'detached' });
  await workOnPair('0.2', UNCHANGED);
  await expectShifts('0.1', '0.2');

  // What is done in a pair later still comes over.
  await viewer.tab('One injection');
  await eventually(async () => expect(await viewer.corner(1)).toMatch(/^LAO 90°/));
  await workOnPair('-0.1', SLOWED);
  await expectShifts('-0.1', '0.2');

  await viewer.panel('arrival');
  const names = ['Region 1', 'Region 2', 'Region 1 (2)'];
  await viewer.choose('Reference', /^Region 1$/);
  await page.getByRole('table', { name: /^Region 2 against/ }).waitFor();
  const [arrivals, , peaks] = await tableOn(viewer, 'Region 2 before and after');
  expect([arrivals[1], peaks[1]]).toEqual(['No fill', '0']);
  expect(Number(peaks[2])).toBeCloseTo(-Number(peaks[0]), 2);
  await viewer.screenshot('comparison-shut');

  // The runs are aligned again after the shift, and the figures may still move.
  await eventually(() => expectExported(viewer, names));
});

/** The first name is the reference's. */
async function expectExported(viewer: Viewer, names: string[]) {
  const changes = await exported(viewer, 'Export the changes as CSV');
  const curves = await exported(viewer, 'Export the curves as CSV');
  expect([...new Set(changes.map(({ region }) => region))]).toEqual(names);
  for (const name of names.slice(1)) {
    const own = await tableOn(viewer, `${name} before and after`);
    const relative = await tableOn(viewer, `${name} against ${names[0]} before and after`);
    ['Before', 'After'].forEach((side, column) => {
      const row = curves.find(({ region, plane }) => region === name && plane === side);
      expectColumn(own, column, row);
      expectColumn(relative, column, row, 'relative_');
    });
    FIGURES.forEach((figure, at) => {
      const row = changes.find((one) => one.region === name && one.figure === figure);
      ['before', 'after', 'change'].forEach((key, column) => {
        expectCell(own[at][column], row[key], row[`${key}_bound`] ?? row.change_mark);
        expectCell(relative[at][column], row[`relative_${key}`], row[`relative_${key}_mark`]);
      });
    });
  }
}

/** From red through green to blue; NaN for grey. */
function hueDeg([red, green, blue]: number[]): number {
  if (Math.max(red, green, blue) - Math.min(red, green, blue) < 30) return NaN;
  const turn = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);
  return (((turn * 180) / Math.PI + 390) % 360) - 30;
}

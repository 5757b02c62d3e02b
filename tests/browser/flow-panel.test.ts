import { inject } from '../../packages/core/src/analysis/comparison/testing/injections';
import { eventually } from './testing/browser';
import { expectColumn, exported, tableOn } from './testing/figure-tables';
import { nodeNearest, phantom, serveStudies } from './testing/studies';
import type { Viewer } from './testing/viewer';

const runs = [0, 90].map((primaryAngleDeg) => inject({ size: 256, primaryAngleDeg }));
const erased = (...tags: string[]) => tags.flatMap((tag) => ['-ea', tag]);
const startingAt = (time: string) =>
  ['AcquisitionTime', 'ContentTime'].flatMap((tag) => ['-m', `${tag}=${time}`]);
const UNPAIRED = [
  ...erased('ReferencedImageSequence'),
  '-m',
  'ImageType=ORIGINAL\\PRIMARY\\SINGLE PLANE',
];
const UNTIMED = erased('FrameTime', 'FrameTimeVector', 'CineRate');
const BARE = [
  ...UNPAIRED,
  ...erased('PositionerPrimaryAngle', 'PatientOrientation', 'AcquisitionTime', 'ContentTime'),
];
/** The planes fired together, whatever the headers say. */
const HEADER_LATE_S = 0.8;
const viewerFor = serveStudies(
  {
    Late: [startingAt('120000.100'), startingAt('120000.900')],
    Separate: [
      [...UNPAIRED, ...startingAt('120000.100')],
      [...UNPAIRED, ...startingAt('121000.900'), '-m', 'FrameTime=400'],
    ],
    Untimed: [UNTIMED, UNTIMED],
    Bare: [BARE, BARE],
  },
  'files',
  runs,
);

const TRUNK = nodeNearest([4, 3, -60]);
/** The bolus is at the tree's root after 1 s. */
const TRUNK_S = 1 + TRUNK.arrivalS - phantom.tree.nodes[0].arrivalS;
const legends = ({ page }: Viewer) =>
  page
    .getByRole('img', { name: /^Colour scale/ })
    .evaluateAll((bars) => bars.map((bar) => bar.getAttribute('aria-label')));

/** Marks the trunk in both planes, with the first as the reference. */
async function markTrunk(viewer: Viewer) {
  await viewer.panel('arrival');
  await viewer.tool('VesselRegion');
  for (const plane of [0, 1]) await viewer.click(plane, runs[plane].pixelOf(TRUNK.position));
  await viewer.choose('Reference', 'Region 1');
  await viewer.page.getByRole('table', { name: 'Relative to Region 1' }).waitFor();
}

/** Gives the second region's row. */
async function expectRegionsExported(viewer: Viewer) {
  const rows = await exported(viewer, 'Export the regions as CSV');
  const [first, second] = [1, 2].map((n) => rows.find(({ region }) => region === `Region ${n}`));
  const figures = await tableOn(viewer, 'Figures of the curves');
  expectColumn(figures, 1, first);
  expectColumn(figures, 2, second);
  expectColumn(await tableOn(viewer, 'Relative to Region 1'), 1, second, 'relative_');
  return second;
}

test('regions, maps, frames and exports take the delay that calibration found', async () => {
  const viewer = await viewerFor('Late');
  const { page } = viewer;
  await viewer.open();
  await markTrunk(viewer);
  const expectLag = (lagS: number) =>
    eventually(async () => {
      const [[, lag]] = await tableOn(viewer, 'Relative to Region 1');
      expect(Math.abs(Number(lag) - lagS)).toBeLessThan(0.06);
    });
  await expectLag(HEADER_LATE_S);
  await page.keyboard.press('4');
  await eventually(async () => expect(await legends(viewer)).toHaveLength(2));
  const latestS = async () => Number(/to (\S+) s/.exec((await legends(viewer))[1])[1]);
  const statedS = await latestS();

  await viewer.panel('reconstruction');
  await viewer.reconstruct();
  await viewer.tab('Planes');
  await viewer.panel('arrival');
  await expectLag(0);
  const second = await expectRegionsExported(viewer);
  expect(Math.abs(Number(second.arrival_s) - TRUNK_S)).toBeLessThan(0.1);
  await eventually(async () => expect(await latestS()).toBeLessThan(statedS - HEADER_LATE_S / 2));
  expect((await viewer.shown(1)).frame).toBe((await viewer.shown(0)).frame);
  await viewer.screenshot('calibrated clock');
});

test('separate injections keep their clocks apart, and a map keeps its colours', async () => {
  const viewer = await viewerFor('Separate');
  const { page } = viewer;
  await viewer.open();
  expect(await page.getByRole('switch', { name: 'Compare as before and after' }).count()).toBe(0);
  await markTrunk(viewer);
  await page.getByText('These runs are separate injections').waitFor();
  expect(await expectRegionsExported(viewer)).toMatchObject({
    clock: '2',
    relative_arrival_s: '',
    relative_time_to_peak_s: '',
  });

  await page.keyboard.press('4');
  await eventually(async () => expect(new Set(await legends(viewer)).size).toBe(2));
  const places = [runs[1].pixelOf(nodeNearest([4, 3, -70]).position), { x: 40, y: 128 }];
  const colours = await eventually(async () => {
    const [trunk, air] = await viewer.coloursAt(1, places);
    expect(trunk[0]).toBeGreaterThan(trunk[2] + 60);
    return [trunk, air];
  });
  const drawn = () =>
    page.evaluate(
      (id) =>
        new Promise((resolve) =>
          document
            .querySelector(`[data-viewportid="${id}"]`)
            .addEventListener('CORNERSTONE_IMAGE_RENDERED', () => resolve(true)),
        ),
      'vessel3d-plane-b',
    );
  await Promise.all([drawn(), page.keyboard.press('i')]);
  await eventually(async () => expect(await viewer.coloursAt(1, places)).toEqual(colours));
  await viewer.tool('WindowLevel');
  await viewer.drag(1, [
    { x: 40, y: 60 },
    { x: 70, y: 100 },
  ]);
  await eventually(async () => expect(await viewer.coloursAt(1, places)).toEqual(colours));
  await viewer.screenshot('separate injections');

  // The grey views may still be inverted.
  await page.keyboard.press('2');
  const air = async () => (await viewer.coloursAt(1, places))[1][0];
  await eventually(async () => expect(await air()).toBeGreaterThan(150));
  await page.keyboard.press('i');
  await eventually(async () => expect(await air()).toBeLessThan(105));
});

test('typed values reach what they were typed for, and a typed arrival is exported as such', async () => {
  const viewer = await viewerFor('Late');
  const { page } = viewer;
  await viewer.open();
  await viewer.button('Mask and pixel shift').click();
  const shift = page.getByRole('textbox', { name: 'Shift right, px' });
  await shift.fill('1.5');
  await viewer.tab('Plane B');
  expect(await shift.inputValue()).toBe('0');
  await shift.fill('no number');
  await viewer.tab('Plane A');
  expect(await shift.inputValue()).toBe('1.5');

  const onTrunk = (z: number) => runs[1].pixelOf(nodeNearest([4, 3, z]).position);
  await viewer.tool('VesselCenterline');
  await viewer.click(1, onTrunk(-70));
  await viewer.click(1, onTrunk(-25));
  await viewer.lines(1, 1);
  await viewer.panel('arrival');
  await viewer.tool('VesselEdit');
  const measured = await exported(viewer, 'Export the vessel as CSV');
  const arrival = page.getByRole('textbox', { name: 'Arrival at this point, s' });
  const middle = measured.length >> 1;
  expect(Number(await arrival.inputValue())).toBeCloseTo(Number(measured[middle].arrival_s), 2);
  await arrival.fill('3.5');
  await viewer.click(1, onTrunk(-65));
  await eventually(async () => expect(await arrival.inputValue()).not.toBe('3.5'));
  const typed = await exported(viewer, 'Export the vessel as CSV');
  expect(typed).toEqual(
    measured.with(middle, { ...measured[middle], arrival_s: '3.5', arrival_by_hand: '1' }),
  );
});

test('runs without timing get no seconds', async () => {
  const viewer = await viewerFor('Untimed');
  const { page } = viewer;
  await viewer.open();
  expect(await page.getByRole('tab', { name: 'Colour' }).isDisabled()).toBe(true);
  await page.keyboard.press('4');
  await viewer.panel('arrival');
  await page.getByText('The headers give no frame times').waitFor();
  expect(await legends(viewer)).toEqual([]);
});

test('a frontal and a lateral without geometry are not offered as before and after', async () => {
  const viewer = await viewerFor('Bare');
  const { page } = viewer;
  await viewer.open();
  const byHand = page.getByRole('switch', { name: 'Compare as before and after' });
  await byHand.waitFor();
  expect(await page.getByRole('tab', { name: 'Before and after' }).count()).toBe(0);
  await page.getByRole('switch', { name: /frontal/ }).click();
  await byHand.waitFor({ state: 'detached' });
});

/* global services */
import { ASYMMETRIC_LANDMARKS } from '@vessel3d/core/phantom';
import { eventually } from './testing/browser';
import { nodeNearest, phantom, pixelOf, serveStudies } from './testing/studies';

const UNPAIRED = [
  '-ea',
  'ReferencedImageSequence',
  '-m',
  'ImageType=ORIGINAL\\PRIMARY\\SINGLE PLANE',
];
const viewerFor = serveStudies({
  Pair: [],
  Slower: [[], ['-m', 'FrameTime=700']],
  Bare: [
    UNPAIRED,
    [
      ...UNPAIRED,
      '-m',
      'PositionerPrimaryAngle=',
      '-ea',
      'ImagerPixelSpacing',
      '-m',
      'PatientOrientation=',
    ],
  ],
});
const { leftTip, headTip } = ASYMMETRIC_LANDMARKS;
const TRUNK = [4, 3, -60];
const LATE = nodeNearest([-18, 19, 60]).position;
const [SKULL, AIR] = [
  { x: 120, y: 150 },
  { x: 60, y: 60 },
];

test('the planes scroll and play together by time, not by frame', async () => {
  const viewer = await viewerFor('Slower');
  await viewer.open();
  const frames = async () => [(await viewer.shown(0)).frame, (await viewer.shown(1)).frame];
  await viewer.click(0, AIR);
  await viewer.page.keyboard.press('Home');
  await eventually(async () => expect(await frames()).toEqual([0, 0]));
  for (let frame = 1; frame <= 4; frame++) {
    await viewer.page.mouse.wheel(0, 100);
    await eventually(async () => expect((await frames())[0]).toBe(frame));
  }
  await eventually(async () => expect(await frames()).toEqual([4, 2]));
  expect(await viewer.corner(0)).toMatch(/LAO 0° CRA 0°\s+0\.529 mm\/px\s+1\.40 s/);
  expect(await viewer.corner(1)).toMatch(/LAO 90° CRA 0°\s+0\.524 mm\/px\s+1\.44 s/);

  await viewer.button('Play').click();
  await eventually(async () => expect((await frames())[1]).toBeGreaterThan(4));
  await viewer.button('Pause').click();
  await eventually(async () => {
    const [a, b] = await frames();
    expect(Math.abs(Math.min(2 * b, 11) - a)).toBeLessThanOrEqual(1);
  });
});

test('subtracts the mask, and offers the other views', async () => {
  const viewer = await viewerFor('Pair');
  const { page } = viewer;
  await viewer.open();
  const greys = async () =>
    (await viewer.coloursAt(0, [SKULL, AIR, pixelOf(0, TRUNK), pixelOf(0, LATE)])).map(
      ([red]) => red,
    );
  const showsBone = (isShown: boolean) =>
    eventually(async () => {
      const [skull, air] = await greys();
      expect(Math.abs(skull - air) > 25).toBe(isShown);
    });
  await showsBone(false);
  await page.getByRole('tab', { name: 'Native' }).click();
  await showsBone(true);
  await page.getByRole('tab', { name: 'Subtracted' }).click();
  await showsBone(false);
  await page.getByRole('group', { name: 'Bone' }).getByRole('slider').press('End');
  await showsBone(true);

  // The peak view holds the trunk and the last branch at once, whatever the frame.
  await page.getByRole('group', { name: 'Time' }).getByRole('slider').press('Home');
  await page.getByRole('tab', { name: 'Peak' }).click();
  await eventually(async () => {
    const [background, , trunk, late] = await greys();
    expect(Math.max(trunk, late)).toBeLessThan(background - 50);
  });

  // With a filled frame for a mask, the empty first frame shows the trunk bright.
  await page.getByRole('tab', { name: 'Subtracted' }).click();
  await page.getByRole('group', { name: 'Bone' }).getByRole('slider').press('Home');
  await viewer.button('Mask and pixel shift').click();
  for (let frame = 0; frame < 4; frame++)
    await page.getByRole('group', { name: 'Time' }).getByRole('slider').press('ArrowRight');
  await viewer.button('Use frame 5 as the mask').click();
  await page.getByText(/^Mask: frame 5\./).waitFor();
  await page.getByRole('group', { name: 'Time' }).getByRole('slider').press('Home');
  await eventually(async () => {
    const [background, , trunk] = await greys();
    expect(trunk).toBeGreaterThan(background + 25);
  });
  await page.getByRole('switch', { name: 'Automatic pixel shift' }).click();
  await viewer.type('Shift right, px', '2,5');
  await viewer.button('Shift the mask up').click();
  await page.getByText('Shifted here by 2.5, -0.5 px').waitFor();
});

test('pointing in one plane draws the epipolar line through the same point in the other', async () => {
  const viewer = await viewerFor('Pair');
  await viewer.open();
  for (const [plane, point] of [
    [0, headTip],
    [1, leftTip],
  ] as const) {
    await viewer.point(plane, pixelOf(plane, point), 3);
    await eventually(async () => {
      const [[from, to]] = await viewer.drawn(1 - plane, 'epipolar');
      const { x, y } = pixelOf(1 - plane, point);
      expect(
        Math.abs(from.y + ((x - from.x) / (to.x - from.x)) * (to.y - from.y) - y),
      ).toBeLessThan(1.5);
      expect(await viewer.drawn(plane, 'epipolar')).toEqual([]);
    });
  }
});

test('the arrival panel measures regions, maps them in colour and exports them', async () => {
  const viewer = await viewerFor('Pair');
  const { page } = viewer;
  await viewer.open();
  await viewer.panel('arrival');
  const arrivals = async (table: string) =>
    (
      await page
        .getByRole('table', { name: table })
        .getByRole('row', { name: /^Arrival/ })
        .getByRole('cell')
        .allInnerTexts()
    ).map(Number);
  const [early, late] = [TRUNK, LATE].map((point) => nodeNearest(point).arrivalS);

  await viewer.tool('VesselRegion');
  await viewer.click(0, pixelOf(0, TRUNK));
  await viewer.click(1, pixelOf(1, LATE));
  await viewer.point(0, pixelOf(0, LATE), 2);
  await eventually(async () => {
    const measured = await arrivals('Figures of the curves');
    [late, early, late].forEach((truth, column) =>
      expect(Math.abs(measured[column] - truth)).toBeLessThan(0.1),
    );
  });
  await viewer.type('Name of Region 1', '=ICA, <b>left</b>');
  await viewer.choose('Reference', '=ICA, <b>left</b>');
  await eventually(async () =>
    expect(Math.abs((await arrivals('Relative to'))[1] - (late - early))).toBeLessThan(0.1),
  );

  const rows = (await viewer.downloads('Export the regions as CSV'))
    .toString()
    .trim()
    .split('\r\n');
  expect(rows).toHaveLength(1 + 2 * phantom.runs[0].frames.length);
  expect(rows[1]).toMatch(/^"'=ICA, <b>left<\/b>",Plane A,0,/);

  await page.getByText('Advanced').click();
  await viewer.choose('Arrival at', 'A threshold');
  await eventually(async () =>
    expect((await arrivals('Figures of the curves'))[1]).toBeLessThan(early - 0.1),
  );

  const beside = (point: readonly number[]) =>
    pixelOf(0, nodeNearest([point[0], point[1], point[2] - 7]).position);
  await page.getByRole('switch', { name: 'Show the colour map' }).click();
  await page
    .getByRole('img', { name: /^Colour scale/ })
    .first()
    .waitFor();
  await eventually(async () => {
    const [trunk, tip, air] = await viewer.coloursAt(0, [beside(TRUNK), beside(LATE), AIR]);
    expect(trunk[0]).toBeGreaterThan(trunk[2] + 60);
    expect(tip[2]).toBeGreaterThan(tip[0] + 60);
    expect(Math.max(...air)).toBeLessThan(20);
  });
});

test('runs that are not marked as a pair are paired by hand, and missing geometry is asked for', async () => {
  const viewer = await viewerFor('Bare');
  const { page } = viewer;
  await viewer.open();
  await page.getByText('The headers do not mark these runs as a biplane pair').waitFor();
  expect(await viewer.button('Reconstruct').isDisabled()).toBe(true);
  expect(await page.getByRole('status').first().innerText()).toMatch(
    /Series 2.*primary angle is missing/,
  );
  expect(await viewer.corner(1)).toMatch(/Angles unknown\s+Scale unknown/);

  const form = page.getByRole('group', { name: 'Plane B geometry' });
  await viewer.type('LAO (+) or RAO (−), °', '900', form);
  await form.getByText('Type a number from -180 to 180').waitFor();
  await viewer.type('LAO (+) or RAO (−), °', '90', form);
  await viewer.type('Detector pixel, mm', '0,8', form);
  await page.getByText('Which way do the images face?').waitFor();
  expect(await viewer.corner(1)).toMatch(/LAO 90° CRA 0° \(entered\)\s+0\.524 mm\/px \(entered\)/);
  expect(await viewer.button('Reconstruct').isDisabled()).toBe(true);
  await viewer.button('Confirm the letters').click();
  await eventually(async () =>
    expect(await viewer.viewport(1).locator('text.v3d-direction').allTextContents()).toEqual([
      'H',
      'A',
    ]),
  );
  expect(await viewer.button('Reconstruct').isEnabled()).toBe(true);

  // Swapping the planes keeps what was entered with its run.
  await viewer.choose('Plane A', /plane B/);
  await eventually(async () => {
    expect([await viewer.corner(0), await viewer.corner(1)]).toEqual([
      expect.stringMatching(/LAO 90°.*entered/),
      expect.stringMatching(/LAO 0°/),
    ]);
  });
  await viewer.subtracted();
});

test('a plane goes on drawing after its stack is replaced twice within one screen frame', async () => {
  const viewer = await viewerFor('Pair');
  await viewer.open();
  const wasDrawn = await viewer.page.evaluate(async (id) => {
    const viewport = services.cornerstoneViewportService.getCornerstoneViewport(id);
    const replaceStack = () =>
      viewport.setStack(viewport.getImageIds(), viewport.getCurrentImageIdIndex());
    await replaceStack();
    // As when OHIF fills another viewport that shares the graphics context.
    viewport.getRenderingEngine().getOffscreenMultiRenderWindow(id).resize();
    await replaceStack();
    return new Promise((resolve) => {
      viewport.element.addEventListener('CORNERSTONE_IMAGE_RENDERED', () => resolve(true));
      setTimeout(() => resolve(false), 30_000);
    });
  }, 'vessel3d-plane-a');
  expect(wasDrawn).toBe(true);
});

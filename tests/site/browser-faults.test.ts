/* global cornerstone, cornerstoneTools, extensionManager, services */
import { eventually } from '../browser/testing/browser';
import { serveStudies } from '../browser/testing/studies';
import { TreeView } from '../browser/testing/tree-view';
import { Viewer } from '../browser/testing/viewer';
import {
  casesIn,
  enterDistance,
  expectDistance,
  leaveForList,
  openAdvanced,
  openFromList,
  save,
  told,
} from './testing/work';

const viewerFor = serveStudies({ Broken: [], Full: [], Tabs: [], Missing: [], Freed: [] });
const workersOf = ({ page }: Viewer) =>
  page.workers().filter((worker) => worker.url().includes('/vessel3d/'));

test('a worker that dies and a lost WebGL context are told, and the work goes on', async () => {
  const viewer = await viewerFor('Broken');
  const { page } = viewer;
  await viewer.open();
  await enterDistance(viewer, 1151);
  await viewer.button('Reconstruct').click();
  await page.getByRole('progressbar', { name: 'Matching the planes' }).waitFor();
  await workersOf(viewer)[0].evaluate(() => void setTimeout(() => self.close()));
  await told(viewer, 'The background computation stopped');
  await viewer.button('Try again').click();
  await viewer.subtracted();
  await new TreeView(viewer).reconstruct();

  await page.evaluate(() =>
    services.cornerstoneViewportService
      .getRenderingEngine()
      .getOffscreenMultiRenderWindow('vessel3d-3d')
      .getOpenGLRenderWindow()
      .getContext()
      .getExtension('WEBGL_lose_context')
      .loseContext(),
  );
  await told(viewer, 'The browser has lost its graphics');
  await viewer.button('Reload the page').click();
  await told(viewer, 'Your unsaved work on these runs was restored');
  // Cornerstone threw when it drew without a context.
  viewer.errors.length = 0;
  await expectDistance(viewer, 1151);
  await save(viewer, 'The archive confirms the volume, the report and the case');
}, 500_000);

test('with browser storage full, the user is warned and can still save', async () => {
  const viewer = await viewerFor('Full');
  const devTools = await viewer.page.context().newCDPSession(viewer.page);
  await devTools.send('Storage.overrideQuotaForOrigin', { origin: viewer.url, quotaSize: 1 });
  await viewer.open();
  await enterDistance(viewer, 1151);
  await told(viewer, 'This browser cannot keep unsaved work');
  await save(viewer, 'The archive confirms the case');
});

test('two tabs on one study each keep their work, and both saves can be opened', async () => {
  const first = await viewerFor('Tabs');
  const page = await first.page.context().newPage();
  const second = new Viewer(page, [], first.url, first.studyUid, first.scratch);
  await first.open();
  await enterDistance(first, 1151);
  await page.goto(first.page.url());
  await told(second, 'Another tab holds unsaved work');
  await enterDistance(second, 1152);
  await save(second, 'The archive confirms the case');
  await page.close();

  await first.page.reload();
  await told(first, 'the study has a newer save');
  await expectDistance(first, 1151);
  await save(first, 'The archive confirms the case');
  expect(await casesIn(first)).toHaveLength(2);
  await openAdvanced(first);
  await first.page.getByRole('combobox', { name: 'Saved version' }).click();
  await first.page.getByRole('option').last().click();
  await expectDistance(first, 1152);

  const colleague = await viewerFor('Tabs');
  await colleague.open();
  await enterDistance(colleague, 1153);
  await save(colleague, 'The archive confirms the case');
  await enterDistance(first, 1154);
  await save(first, 'The study got another save while you worked');
}, 400_000);

test('without a file of the plugin or a module of the host, the rest of the viewer works', async () => {
  const viewer = await viewerFor('Missing');
  const { page } = viewer;
  async function expectRestToWork() {
    await told(viewer, /Vessel 3D cannot start in this viewer/);
    await leaveForList(viewer);
    await openFromList(viewer, 'Missing', 'Basic Viewer');
    await eventually(async () => {
      const shown = await page.evaluate(
        () =>
          services.cornerstoneViewportService
            .getCornerstoneViewport('default')
            .getCornerstoneImage().rows,
      );
      expect(shown).toBe(384);
    });
    await leaveForList(viewer);
  }
  await page.route('**/vessel3d/*.*.js', (route) => route.fulfill({ status: 404 }));
  await page.goto(viewer.url);
  await openFromList(viewer, 'Missing');
  await expectRestToWork();

  await page.unrouteAll();
  await page.reload();
  await page.getByText('Missing', { exact: true }).waitFor();
  await page.evaluate(() => {
    const { getModuleEntry } = extensionManager;
    extensionManager.getModuleEntry = (id: string) => {
      if (!id.endsWith('utilityModule.common') || !/vessel3d\//.test(new Error().stack))
        return getModuleEntry(id);
    };
  });
  await openFromList(viewer, 'Missing');
  await told(viewer, /OHIF lacks .*utilityModule\.common/);
  await expectRestToWork();
}, 400_000);

test('looping playback does not grow memory, and leaving the mode frees it', async () => {
  const viewer = await viewerFor('Freed');
  const { page } = viewer;
  const devTools = await page.context().newCDPSession(page);
  async function heldMb() {
    await devTools.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await devTools.send('Runtime.getHeapUsage');
    return (usedSize + backingStorageSize) / 2 ** 20;
  }
  const ours = () =>
    page.evaluate(() => ({
      images: [...cornerstone.cache._imageCache.keys()].filter((id) => id.startsWith('vessel3d:'))
        .length,
      volumes: cornerstone.cache.getVolumes().length,
      toolGroups: cornerstoneTools.ToolGroupManager.getAllToolGroups().length,
      tools: Object.keys(cornerstoneTools.state.tools).filter((name) => name.startsWith('Vessel')),
    }));
  async function loop(times: number) {
    await page.evaluate(async (wraps) => {
      const viewport =
        services.cornerstoneViewportService.getCornerstoneViewport('vessel3d-plane-a');
      for (let last = 0; wraps; await new Promise((resolve) => setTimeout(resolve, 50))) {
        if (viewport.getCurrentImageIdIndex() < last) wraps--;
        last = viewport.getCurrentImageIdIndex();
      }
    }, times);
  }
  await viewer.open();
  const view = new TreeView(viewer);
  await view.reconstruct();
  await viewer.button('Play the bolus').click();
  await loop(3);
  const [startMb, { images }] = [await heldMb(), await ours()];
  await loop(8);
  // One loop's frames alone are 7 MB.
  expect((await heldMb()) - startMb).toBeLessThan(6);
  expect((await ours()).images).toBe(images);

  await leaveForList(viewer);
  await eventually(async () => {
    expect(await ours()).toEqual({ images: 0, volumes: 0, toolGroups: 0, tools: [] });
    expect(workersOf(viewer)).toEqual([]);
    // The volume alone is over 40 MB.
    expect(startMb - (await heldMb())).toBeGreaterThan(30);
  });
}, 500_000);

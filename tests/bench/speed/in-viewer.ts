import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { readDataset } from '@vessel3d/dicom/file';
import { identify } from '@vessel3d/dicom/read';
import type { Page } from 'playwright-core';
import { inRepository } from '../../../platform-config/local-viewer/paths';
import { startLocalViewer } from '../../../platform-config/local-viewer/server';
import { launchChromium, newPage } from '../../browser/testing/browser';

/** Faster than either can draw, so that the run's own rate hides nothing. */
const FRAMES_PER_S = 60;
const PLAYED_S = 6;

interface Script {
  duration: number;
  sourceURL: string;
  invoker: string;
}

/** What OHIF puts on the page, and what is added to it here. */
declare const services: {
  cineService: { setIsCineEnabled(is: boolean): void; setCine(state: object): void };
  viewportGridService: {
    getActiveViewportId(): string;
    getState(): { viewports: Map<string, unknown> };
  };
  cornerstoneViewportService: {
    getCornerstoneViewport(
      id: string,
    ): { element: HTMLElement; getCurrentImageIdIndex(): number } | undefined;
  };
};
declare const commandsManager: { runCommand(name: string, options: object): void };
declare const longScripts: Script[];
declare const pressedMs: number;

/** Serves the files in stock OHIF, and lends `work` a way to open the study by a route. */
async function inViewer<Result>(
  files: readonly string[],
  edits: readonly string[],
  work: (
    page: Page,
    open: (route: string, untilSubtracted?: boolean) => Promise<void>,
  ) => Promise<Result>,
  isIsolated = true,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'vessel3d-'));
  for (const file of files) {
    const copy = join(folder, basename(file));
    copyFileSync(file, copy);
    if (edits.length)
      execFileSync('dcmodify', ['--no-backup', '--ignore-missing-tags', ...edits, copy]);
  }
  const { studyUid } = identify(readDataset(readFileSync(files[0]), files[0]));
  const server = await startLocalViewer({ port: 0, folders: [folder], archive: null, isIsolated });
  const browser = await launchChromium();
  try {
    const { page } = await newPage(browser);
    page.setDefaultTimeout(300_000);
    return await work(page, async (route, untilSubtracted = route !== 'viewer') => {
      await page.goto(`${server.url}/${route}?StudyInstanceUIDs=${studyUid}`);
      await page.locator('[data-viewportid] canvas').first().waitFor();
      if (untilSubtracted) await page.getByText('Mask and pixel shift').first().waitFor();
    });
  } finally {
    await browser.close();
    await server.stop();
    rmSync(folder, { recursive: true });
  }
}

async function drawnPerS(page: Page): Promise<number> {
  // The first passes load and subtract the frames.
  await page.waitForTimeout(2000 * PLAYED_S);
  return page.evaluate(async (seconds) => {
    const viewport = services.cornerstoneViewportService.getCornerstoneViewport(
      services.viewportGridService.getActiveViewportId(),
    );
    const drawn: number[] = [];
    viewport?.element.addEventListener('CORNERSTONE_IMAGE_RENDERED', () =>
      drawn.push(viewport.getCurrentImageIdIndex()),
    );
    await new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
    return drawn.filter((frame, at) => frame !== drawn[at - 1]).length / seconds;
  }, PLAYED_S);
}

async function playInPlainOhif(page: Page): Promise<number> {
  await page.evaluate((frameRate) => {
    services.cineService.setIsCineEnabled(true);
    for (const id of services.viewportGridService.getState().viewports.keys())
      services.cineService.setCine({ id, isPlaying: true, frameRate });
  }, FRAMES_PER_S);
  return drawnPerS(page);
}

/**
 * New frames a second in one viewport: of plain OHIF with one plane and with both, and of ours.
 * Also the compressed bytes of ours that plain OHIF loads.
 */
export function playAndStart(
  files: readonly string[],
): Promise<{ alone: number; plain: number; ours: number; startBytes: number }> {
  const edits = [
    '-i',
    `FrameTime=${(1000 / FRAMES_PER_S).toFixed(2)}`,
    '-e',
    'FrameTimeVector',
    '-i',
    'FrameIncrementPointer=(0018,1063)',
  ];
  return inViewer(files, edits, async (page, open) => {
    const loaded = new Set<string>();
    page.on('request', (request) => loaded.add(new URL(request.url()).pathname));
    await open('viewer');
    const alone = await playInPlainOhif(page);
    await open('viewer');
    await page.evaluate(() =>
      commandsManager.runCommand('setViewportGridLayout', { numRows: 1, numCols: 2 }),
    );
    await page.locator('[data-viewportid] canvas').nth(1).waitFor();
    const plain = await playInPlainOhif(page);
    const startBytes = [...loaded]
      .filter((path) => path.startsWith('/vessel3d/'))
      .reduce((sum, path) => sum + gzipSync(readFileSync(inRepository(`dist${path}`))).length, 0);
    await open('vessel-reconstruction');
    await page.getByRole('button', { name: 'Play', exact: true }).click();
    return { alone, plain, ours: await drawnPerS(page), startBytes };
  });
}

/** From the press of the button, after reading for some seconds: those to the rough tree and to the finished one, and our longest task. */
export function watchReconstruction(
  files: readonly string[],
  { isIsolated = true, readingS = 15 } = {},
): Promise<{ roughS: number; totalS: number; longest: Script | undefined }> {
  return inViewer(
    files,
    [],
    async (page, open) => {
      await open('vessel-reconstruction');
      await page.getByText('Loading and subtracting').first().waitFor({ state: 'hidden' });
      await page.waitForTimeout(1000 * readingS);
      await page.evaluate(() => {
        Object.assign(globalThis, { longScripts: [] });
        addEventListener(
          'click',
          ({ timeStamp }) => Object.assign(globalThis, { pressedMs: timeStamp }),
          true,
        );
        new PerformanceObserver((list) => {
          const frames = list.getEntries() as unknown as { scripts: Script[] }[];
          for (const { duration, sourceURL, invoker } of frames.flatMap(({ scripts }) => scripts))
            longScripts.push({ duration, sourceURL, invoker });
        }).observe({ type: 'long-animation-frame' });
      });
      const secondsUntil = async (text: string | RegExp): Promise<number> => {
        await page.getByText(text).first().waitFor();
        return page.evaluate(() => (performance.now() - pressedMs) / 1000);
      };
      await page.getByRole('button', { name: 'Reconstruct', exact: true }).click();
      const roughS = await secondsUntil(/A rough first look|Banded/);
      const totalS = await secondsUntil('Banded');
      const ours = (await page.evaluate(() => longScripts)).filter(({ sourceURL }) =>
        sourceURL.includes('/vessel3d/'),
      );
      return { roughS, totalS, longest: ours.sort((a, b) => b.duration - a.duration).at(0) };
    },
    isIsolated,
  );
}

/** Seconds until stock OHIF has a viewport, and until our overview lists every injection. Neither waits for thumbnails. */
export function openStudy(files: readonly string[]): Promise<{ stockS: number; oursS: number }> {
  return inViewer(files, [], async (page, open) => {
    async function secondsFor(route: string): Promise<number> {
      const startMs = performance.now();
      await open(route, false);
      if (route !== 'viewer') {
        await page.locator('[data-cy="study-btn"]').click();
        await page
          .getByTitle(/^Open \d/)
          .nth(files.length / 2 - 1)
          .waitFor();
      }
      return (performance.now() - startMs) / 1000;
    }
    // The first fills the browser's cache.
    await secondsFor('viewer');
    return { stockS: await secondsFor('viewer'), oursS: await secondsFor('vessel-reconstruction') };
  });
}

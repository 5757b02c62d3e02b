// Makes the pictures in docs/images from the demo studies: `npm run screenshots`, after a build.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { writeDemoStudies } from '../../platform-config/local-viewer/demo';
import { findOrthanc } from '../../platform-config/local-viewer/orthanc';
import { startLocalViewer } from '../../platform-config/local-viewer/server';
import { launchChromium, newPage } from './testing/browser';

const folder = mkdtempSync(path.join(tmpdir(), 'vessel3d-'));
const install = findOrthanc();
writeDemoStudies(path.join(folder, 'demo'));
const archive = install && { install, folder: path.join(folder, 'archive') };
const server = await startLocalViewer({ port: 0, folders: [path.join(folder, 'demo')], archive });
const browser = await launchChromium();

/** In a browser context of its own, so that no draft or work of an earlier picture shows. */
async function openStudy(description: string, picture: string): Promise<Page> {
  for (const context of browser.contexts()) await context.close();
  const { page } = await newPage(browser, { width: 1600, height: 900 });
  page.setDefaultTimeout(120_000);
  await page.goto(server.url);
  await page.getByText(description).click();
  await page.getByRole('button', { name: 'Vessel 3D' }).first().click();
  await page.getByRole('tab', { name: picture }).click();
  return page;
}

try {
  mkdirSync('docs/images', { recursive: true });
  let page = await openStudy('Simulated left carotid DSA', 'Colour');
  await page
    .getByRole('img', { name: /^Colour scale/ })
    .first()
    .waitFor();

  await page.locator('[data-cy="arrival-btn"]').click();
  await page.locator('[data-cy="VesselRegion"]').click();
  // On the carotid, and on the anterior cerebral artery.
  for (const [x, y] of [
    [1053, 648],
    [956, 398],
  ]) {
    await page.mouse.click(x, y);
    await page.waitForTimeout(1000);
  }
  await page.mouse.move(608, 496, { steps: 3 });
  await page.waitForTimeout(2000);
  await page.screenshot({ path: 'docs/images/arrival.png' });

  // Only a reader who presses at once sees the rough tree.
  page = await openStudy('Simulated left carotid DSA', 'Colour');
  await page.getByRole('button', { name: 'Reconstruct', exact: true }).click();
  await page.getByText('A rough first look').waitFor();
  await page.waitForTimeout(1500);
  await page.screenshot({ path: 'docs/images/rough.png' });
  await page.locator('.orientation-marker').first().waitFor();
  await page.getByRole('group', { name: '3D', exact: true }).waitFor();
  await page.getByRole('group', { name: 'Result' }).scrollIntoViewIfNeeded();
  await page.waitForTimeout(5000);
  await page.screenshot({ path: 'docs/images/reconstruction.png' });

  await page.getByRole('tab', { name: 'Subtracted' }).click();
  await page.getByRole('tab', { name: '3D', exact: true }).click();
  await page.waitForTimeout(5000);
  await page.getByRole('switch', { name: 'Outline on the planes' }).click();

  await page
    .getByRole('group', { name: /^Doubts/ })
    .getByRole('button')
    .nth(2)
    .click();
  await page.getByRole('tab', { name: 'All it feeds' }).click();
  await page.getByRole('button', { name: 'From Plane B' }).click();
  await page.waitForTimeout(5000);
  await page.screenshot({ path: 'docs/images/reading.png' });

  for (const [study, panel] of [
    ['Simulated study of both', 'study'],
    ['Simulated M1 occlusion', 'thrombectomy'],
  ]) {
    page = await openStudy(study, 'Peak');
    await page.locator(`[data-cy="${panel}-btn"]`).click();
    await page.waitForTimeout(45_000);
    if (panel === 'thrombectomy') await page.getByText('Pass 2', { exact: true }).waitFor();
    await page.screenshot({ path: `docs/images/${panel}.png` });
  }
} finally {
  await browser.close();
  await server.stop();
  rmSync(folder, { recursive: true, force: true });
}

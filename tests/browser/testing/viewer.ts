/* global cornerstone, services */
import { decode } from 'fast-png';
import { mkdirSync, readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { eventually } from './browser';

interface Pixel {
  x: number;
  y: number;
}

const PLANES = ['vessel3d-plane-a', 'vessel3d-plane-b'];

/** Longer than Cornerstone waits to see whether a click is half of a double click. */
const CLICK_SETTLES_MS = 500;

/** The viewer as a user meets it. Cornerstone is asked only where things are and what is shown. */
export class Viewer {
  constructor(
    readonly page: Page,
    readonly errors: string[],
    readonly url: string,
    readonly studyUid: string,
    readonly scratch: string,
    readonly archiveUrl = url,
  ) {}

  async open() {
    await this.page.goto(`${this.url}/vessel-reconstruction?StudyInstanceUIDs=${this.studyUid}`);
    await this.subtracted();
  }

  async subtracted() {
    await eventually(async () => {
      for (const plane of [0, 1]) expect((await this.shown(plane)).imageId).toMatch(/^vessel3d:/);
    }, 120_000);
  }

  async close() {
    const name = expect.getState().currentTestName ?? 'last';
    await this.screenshot(name);
    if (process.env.LARGE_SCREENSHOTS) {
      await this.page.setViewportSize({ width: 1920, height: 1080 });
      await this.page.waitForTimeout(4000);
      await this.screenshot(`large ${name}`);
    }
    await this.page.context().close();
  }

  async screenshot(name: string) {
    mkdirSync('test-output', { recursive: true });
    await this.page.screenshot({
      path: `test-output/${name.replace(/\W+/g, '-').slice(0, 80)}.png`,
    });
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  viewport(id: number | string) {
    return this.page.locator(`[data-viewportid="${PLANES[id] ?? id}"]`);
  }

  corner(plane: number) {
    return this.page.getByRole('group', { name: `Plane ${'AB'[plane]}`, exact: true }).innerText();
  }

  async tool(name: string) {
    await this.page.locator(`[data-cy="${name}"]`).click();
  }

  async panel(name: 'reconstruction' | 'arrival' | 'measuring' | 'study' | 'thrombectomy') {
    await this.page.locator(`[data-cy="${name}-btn"]`).click();
  }

  async tab(name: string) {
    await this.page.getByRole('tab', { name, exact: true }).click();
  }

  async choose(label: string, option: string | RegExp) {
    await this.page.getByRole('combobox', { name: label, exact: true }).click();
    await this.page.getByRole('option', { name: option }).click();
  }

  async type(label: string, text: string, within = this.page.locator('body')) {
    const field = within.getByRole('textbox', { name: label, exact: true });
    await field.fill(text);
    await field.press('Enter');
    // Or the field would take the hotkeys that follow.
    await this.page.evaluate(() => (document.activeElement as HTMLElement).blur());
  }

  /** The files that a click on this button downloads, in no fixed order. */
  async downloads(button: string, count = 1) {
    const started = [];
    const collect = (download) => started.push(download);
    this.page.on('download', collect);
    await this.button(button).click();
    await eventually(() => expect(started).toHaveLength(count));
    this.page.off('download', collect);
    return Promise.all(started.map(async (download) => readFileSync(await download.path())));
  }

  shown(plane: number) {
    return this.page.evaluate((id) => {
      const viewport = services.cornerstoneViewportService.getCornerstoneViewport(id);
      return {
        frame: viewport.getCurrentImageIdIndex(),
        imageId: viewport.getCornerstoneImage()?.imageId,
      };
    }, PLANES[plane]);
  }

  /** A pixel's position in its viewport. */
  onCanvas(plane: number, pixel: Pixel): Promise<number[]> {
    return this.page.evaluate(
      ([id, { x, y }]) => {
        const viewport = services.cornerstoneViewportService.getCornerstoneViewport(id);
        return [
          ...viewport.worldToCanvas(viewport.getImageData().imageData.indexToWorld([x, y, 0])),
        ];
      },
      [PLANES[plane], pixel] as const,
    );
  }

  async point(plane: number, pixel: Pixel, steps = 1) {
    const [box, [x, y]] = await Promise.all([
      this.viewport(plane).boundingBox(),
      this.onCanvas(plane, pixel),
    ]);
    await this.page.mouse.move(box.x + x, box.y + y, { steps });
  }

  async click(plane: number, pixel: Pixel) {
    await this.point(plane, pixel);
    await this.page.mouse.down();
    await this.page.mouse.up();
    await this.page.waitForTimeout(CLICK_SETTLES_MS);
  }

  async drag(plane: number, [first, ...rest]: Pixel[]) {
    await this.point(plane, first);
    await this.page.mouse.down();
    for (const pixel of rest) await this.point(plane, pixel, 4);
    await this.page.mouse.up();
    await this.page.waitForTimeout(CLICK_SETTLES_MS);
  }

  /** The polylines that are drawn over a plane, in image pixels. */
  async drawn(plane: number | string, kind = 'centerlines'): Promise<Pixel[][]> {
    const paths = await this.viewport(plane)
      .locator(`path.v3d-${kind}`)
      .evaluateAll((nodes) => nodes.map((node) => node.getAttribute('d')));
    const toPixel = (pair: string) => ({
      x: Number(pair.split(' ')[0]),
      y: Number(pair.split(' ')[1]),
    });
    return paths.flatMap((path) =>
      path
        .split('M')
        .slice(1)
        .map((line) => line.split('L').map(toPixel)),
    );
  }

  lines(plane: number, count: number) {
    return eventually(async () => {
      const lines = await this.drawn(plane);
      expect(lines.length).toBe(count);
      return lines;
    });
  }

  /** What is on the screen in a viewport, as a function from a position to red, green and blue. */
  async picture(id: number | string) {
    const { data, width, channels } = decode(
      await this.page.screenshot({ clip: await this.viewport(id).boundingBox() }),
    );
    return ([x, y]: number[]) => {
      const start = (Math.round(y) * width + Math.round(x)) * channels;
      return [...data.subarray(start, start + 3)];
    };
  }

  async coloursAt(plane: number, pixels: Pixel[]) {
    const picture = await this.picture(plane);
    return Promise.all(pixels.map(async (pixel) => picture(await this.onCanvas(plane, pixel))));
  }

  /** The highest value within two voxels of each point, in the volume that a viewport shows. */
  volumeAt(viewportId: string, points: (readonly number[])[]): Promise<number[]> {
    return this.page.evaluate(
      ([id, places]) => {
        const viewport = services.cornerstoneViewportService.getCornerstoneViewport(id);
        const { imageData, voxelManager, dimensions } = cornerstone.cache.getVolume(
          viewport.getVolumeId(),
        );
        const near = [-2, -1, 0, 1, 2];
        return places.map((place) => {
          const [i, j, k] = [...imageData.worldToIndex(place)].map(Math.round);
          const voxels = near.flatMap((a) =>
            near.flatMap((b) => near.map((c) => [i + a, j + b, k + c])),
          );
          const inside = voxels.filter((voxel) =>
            voxel.every((index, axis) => index >= 0 && index < dimensions[axis]),
          );
          return Math.max(0, ...inside.map((voxel) => voxelManager.getAtIJK(...voxel) ?? 0));
        });
      },
      [viewportId, points] as const,
    );
  }

  async reconstruct() {
    await this.button('Reconstruct').click();
    await this.page
      .getByRole('group', { name: 'Result' })
      .getByText('Research reconstruction', { exact: true })
      .waitFor();
  }

  /** Clicks each of `kinds` in the choice, which is then left open. */
  async chooseToSave(...kinds: string[]) {
    if (!(await this.button('Save').isVisible())) await this.button('Save to study…').click();
    for (const name of kinds) await this.page.getByRole('checkbox', { name, exact: true }).click();
  }

  async save(...kinds: string[]) {
    await this.chooseToSave(...kinds);
    await this.button('Save').click();
  }

  async canSave() {
    if (await this.button('Save to study…').isDisabled()) return false;
    await this.chooseToSave();
    const isEnabled = await this.button('Save').isEnabled();
    await this.button('Save to study…').click();
    return isEnabled;
  }

  /** The study's instances, as the archive lists them. */
  async stored(): Promise<{ sopClass: string; seriesUid: string; uid: string }[]> {
    const response = await fetch(`${this.archiveUrl}/dicom-web/studies/${this.studyUid}/instances`);
    return (await response.json()).map((found) => ({
      sopClass: found['00080016'].Value[0].replace('1.2.840.10008.5.1.4.1.1.', ''),
      seriesUid: found['0020000E'].Value[0],
      uid: found['00080018'].Value[0],
    }));
  }

  async retrieve({ seriesUid, uid }: { seriesUid: string; uid: string }): Promise<Buffer> {
    const response = await fetch(
      `${this.archiveUrl}/dicom-web/studies/${this.studyUid}/series/${seriesUid}/instances/${uid}`,
    );
    const body = Buffer.from(await response.arrayBuffer());
    return body.subarray(body.indexOf('\r\n\r\n') + 4, body.lastIndexOf('\r\n--'));
  }
}

export function distanceTo(lines: Pixel[][], { x, y }: Pixel): number {
  return Math.min(...lines.flat().map((point) => Math.hypot(point.x - x, point.y - y)));
}

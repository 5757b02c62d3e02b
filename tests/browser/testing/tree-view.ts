/* global services */
import { distance, type Vec3 } from '@vessel3d/core/geometry';
import { parseSwc, type VesselTree } from '@vessel3d/core/vessel';
import { eventually } from './browser';
import type { Viewer } from './viewer';

const ID = 'vessel3d-3d';

/** The 3D viewport as a user meets it. Places are in the patient, in mm. */
export class TreeView {
  constructor(readonly viewer: Viewer) {}

  /** Reconstructs, and leaves the MPR out, as it is slow to draw without a graphics card. */
  async reconstruct() {
    await this.viewer.reconstruct();
    await this.viewer.tab('3D');
    await this.ready();
  }

  async ready() {
    await this.viewer.page.getByRole('group', { name: '3D', exact: true }).waitFor();
    await this.viewer.viewport('vessel3d-axial').waitFor({ state: 'detached' });
    await this.viewer.page.getByText('Updating the tree').waitFor({ state: 'detached' });
  }

  corner() {
    return this.viewer.page.getByRole('group', { name: '3D', exact: true }).innerText();
  }

  onCanvas(places: readonly Vec3[]): Promise<number[][]> {
    return this.viewer.page.evaluate(
      ([id, points]) => {
        const viewport = services.cornerstoneViewportService.getCornerstoneViewport(id);
        return points.map((point) => [...viewport.worldToCanvas(point)]);
      },
      [ID, places] as const,
    );
  }

  async coloursAt(...places: Vec3[]) {
    const picture = await this.viewer.picture(ID);
    return (await this.onCanvas(places)).map(picture);
  }

  /** The brightest channel at each place. */
  async brightnessAt(...places: Vec3[]) {
    return (await this.coloursAt(...places)).map((rgb) => Math.max(...rgb));
  }

  /** Waits until the vessel there is marked. */
  async point(place: Vec3) {
    await eventually(async () => {
      const box = await this.viewer.viewport(ID).boundingBox();
      const [[x, y]] = await this.onCanvas([place]);
      await this.viewer.page.mouse.move(box.x + x, box.y + y, { steps: 2 });
      expect(await this.corner()).toContain('Diameter');
    });
  }

  async click(place: Vec3) {
    await this.point(place);
    await this.viewer.page.mouse.down();
    await this.viewer.page.mouse.up();
  }

  async download(button: string) {
    if (!(await this.viewer.button(button).isVisible()))
      await this.viewer.page.getByText('Export', { exact: true }).click();
    const [file] = await this.viewer.downloads(button);
    return file;
  }

  /** The tree as it stands, from its download. */
  async tree(): Promise<VesselTree> {
    await this.ready();
    return parseSwc((await this.download('SWC')).toString(), 'tree.swc');
  }
}

export function nearestIn({ nodes }: VesselTree, place: Vec3) {
  const gapsMm = nodes.map(({ position }) => distance(position, place));
  const gapMm = Math.min(...gapsMm);
  const node = gapsMm.indexOf(gapMm);
  return { ...nodes[node], node, gapMm };
}

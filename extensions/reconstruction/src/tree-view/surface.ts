import type { Types } from '@cornerstonejs/core';
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper';
import vtkTexture from '@kitware/vtk.js/Rendering/Core/Texture';
import type { Mesh } from '@vessel3d/core/projector';

const ACTOR_UID = 'vessel3d-surface';
const LIGHTING = { ambient: 0.3, diffuse: 0.75, specular: 0.25, specularPower: 25 };

interface Stamped {
  set(values: object, noWarning?: boolean, noFunction?: boolean): unknown;
}

/** The tree's surface in the host's 3D viewport, drawn by the host's renderer. */
export class Surface {
  private readonly mapper = vtkMapper.newInstance();
  private readonly actor = vtkActor.newInstance();
  private readonly mask = vtkTexture.newInstance({ resizable: true });
  private data = vtkPolyData.newInstance();

  constructor(private readonly viewport: Types.IViewport) {
    const { mapper, actor } = this;
    mapper.setInputData(this.data);
    mapper.setColorModeToDirectScalars();
    actor.setMapper(mapper);
    actor.addTexture(this.mask);
    actor.getProperty().set(LIGHTING);
    // The mask's alpha only discards, which needs no sorting by depth.
    actor.setForceOpaque(true);
    for (const entry of viewport.getActors()) entry.actor.setVisibility(false);
    viewport.addActor({ uid: ACTOR_UID, actor });
  }

  setShape({ positions, normals, triangles }: Mesh, maskCoordinates: Float32Array): void {
    const cells = new Uint32Array((4 * triangles.length) / 3).fill(3);
    triangles.forEach((vertex, at) => (cells[at + Math.floor(at / 3) + 1] = vertex));
    const data = (this.data = vtkPolyData.newInstance());
    data.getPoints().setData(positions, 3);
    data.getPolys().setData(cells);
    data.getPointData().setNormals(arrayOf('normals', normals, 3));
    data.getPointData().setTCoords(arrayOf('mask', maskCoordinates, 2));
    this.mapper.setInputData(data);
  }

  setColours(rgb: Uint8Array): void {
    const colours = arrayOf('colours', rgb, 3);
    this.data.getPointData().setScalars(colours);
    this.markChanged(colours, this.data, this.mapper);
  }

  setMask(mask: ImageData): void {
    this.mask.setJsImageData(mask);
    this.markChanged(this.mask);
  }

  setVisible(isVisible: boolean): void {
    this.actor.setVisibility(isVisible);
  }

  remove(): void {
    const { viewport } = this;
    // On leaving the mode, the viewport has gone first.
    const isAlive = viewport.getRenderingEngine()?.getViewport(viewport.id) === viewport;
    if (isAlive && viewport.getActor(ACTOR_UID)) viewport.removeActors([ACTOR_UID]);
  }

  /** Each copy of vtk.js counts changes on its own clock, and the host's renderer reads the host's. */
  private markChanged(...objects: object[]): void {
    const renderer = this.viewport.getRenderer();
    renderer.modified();
    for (const object of objects as Stamped[])
      object.set({ mtime: renderer.getMTime() }, true, true);
  }
}

function arrayOf(
  name: string,
  values: Float32Array | Uint8Array,
  numberOfComponents: number,
): vtkDataArray {
  return vtkDataArray.newInstance({ name, values, numberOfComponents });
}

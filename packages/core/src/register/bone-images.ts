import { addScaled, dot, heading, project, subtract, type Vec3, type View } from '../geometry';
import { blurKnown, floatImage, sampleBilinear, shrink, type FloatImage } from '../image';
import { percentile } from '../math';
import { BONES } from './tuning';

/** A run's bone, shrunk by `factor`. It is small enough to keep for every run of a study. */
export interface Bone extends FloatImage {
  factor: number;
}

export interface BoneView {
  view: View;
  bone: Bone;
}

const KEPT_SIDE_PX = 400;

export function smallBone(image: FloatImage): Bone {
  const factor = Math.max(1, Math.round(Math.max(image.rows, image.columns) / KEPT_SIDE_PX));
  return { ...shrink(image, factor), factor };
}

/** A square grid in the patient, which faces a view. */
export class Screen {
  readonly side: number;

  constructor(
    readonly facing: View,
    readonly centre: Vec3,
    readonly stepMm: number,
  ) {
    this.side = 2 * Math.round(BONES.halfFieldMm / stepMm) + 1;
  }

  placeOf(column: number, row: number): Vec3 {
    const [across, down] = [column, row].map((at) => (at - (this.side - 1) / 2) * this.stepMm);
    return addScaled(addScaled(this.centre, this.facing.right, across), this.facing.down, down);
  }

  /** The column and the row at which a ray from `source` through a point meets it. */
  shadowOf(source: Vec3, point: Vec3): [number, number] {
    const { beam, right, down } = this.facing;
    const ray = heading(source, point);
    const met = addScaled(source, ray, dot(subtract(this.centre, source), beam) / dot(ray, beam));
    const along = (axis: Vec3): number =>
      dot(subtract(met, this.centre), axis) / this.stepMm + (this.side - 1) / 2;
    return [along(right), along(down)];
  }

  /** The bone as it falls on the grid; NaN beyond its image. */
  draw({ view, bone }: BoneView): FloatImage {
    const image = floatImage({ rows: this.side, columns: this.side });
    const small = (px: number): number => (px - (bone.factor - 1) / 2) / bone.factor;
    image.values.forEach((_, at) => {
      const { x, y } = project(view, this.placeOf(at % this.side, Math.floor(at / this.side)));
      const isSeen = x > 0 && y > 0 && x < view.columns - 1 && y < view.rows - 1;
      image.values[at] = isSeen ? sampleBilinear(bone, small(x), small(y)) : NaN;
    });
    return image;
  }
}

/** What lies between two blurs, and 0 where nothing is known. Bold edges count no more than fine texture. */
export function detailOf(image: FloatImage, [finePx, widePx]: readonly number[]): Float32Array {
  const [fine, wide] = [finePx, widePx].map((px) => blurKnown(image, px).values);
  const detail = image.values.map((value, at) => (Number.isNaN(value) ? NaN : fine[at] - wide[at]));
  const power = blurKnown(
    floatImage(
      image,
      detail.map((value) => value * value),
    ),
    2 * widePx,
  ).values;
  const floor = percentile(power, 0.25);
  return detail.map((value, at) => value / Math.sqrt(power[at] + floor) || 0);
}

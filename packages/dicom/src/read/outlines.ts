import type { ImageSize, Pixel } from '@vessel3d/core/geometry';
import type { Outline } from '@vessel3d/core/run';
import { groupOf, numbersOf, printable, textsOf, type Dataset } from './attributes';
import type { Problems } from './checked';

/** A shutter's edge is the last line shown, and a collimator's the first one blocked. */
const SCREENS = [
  { name: 'Shutter', sequence: 'FrameDisplayShutterSequence', beyondEdgePx: 0.5 },
  { name: 'Collimator', sequence: 'CollimatorShapeSequence', beyondEdgePx: -0.5 },
];
type Screen = (typeof SCREENS)[number];

const EDGES = ['LeftVertical', 'RightVertical', 'UpperHorizontal', 'LowerHorizontal'];

/** Less than this is a placeholder, or was written for an image of another size. */
const LEAST_OPEN_SHARE = 0.05;
/** A damaged list must not take minutes to draw. */
const MOST_CORNERS = 1000;

/** The shutters and the collimator of the first frame (PS3.3 C.7.6.11, C.8.7.3). */
export function readOutlines(dataset: Dataset, size: ImageSize, problems: Problems): Outline[] {
  return SCREENS.flatMap((screen) => {
    const group = groupOf(dataset, screen.sequence);
    return textsOf(group, `${screen.name}Shape`).flatMap((shape) => {
      const outline = readShape(group, screen, shape);
      if (outline && leavesAnImage(outline, size)) return [outline];
      problems.push(
        `the header's ${printable(shape).toLowerCase()} ${screen.name.toLowerCase()} outlines no usable part of the image and is ignored`,
      );
      return [];
    });
  });
}

function readShape(group: Dataset, { name, beyondEdgePx }: Screen, shape: string): Outline | null {
  if (shape === 'CIRCULAR') {
    const [centre] = pointsOf(group, `CenterOfCircular${name}`);
    const [radiusPx] = numbersOf(group, `RadiusOfCircular${name}`);
    return centre && Number.isFinite(radiusPx) ? { centre, radiusPx } : null;
  }
  if (shape === 'POLYGONAL') {
    const corners = pointsOf(group, `VerticesOfThePolygonal${name}`);
    return corners.length >= 3 && corners.length <= MOST_CORNERS ? { corners } : null;
  }
  const edges = EDGES.map((edge) => numbersOf(group, `${name}${edge}Edge`)[0] - 1);
  if (shape !== 'RECTANGULAR' || !edges.every(Number.isFinite)) return null;
  const [left, right, top, bottom] = edges.map(
    (edge, at) => edge + (at % 2 ? beyondEdgePx : -beyondEdgePx),
  );
  if (left >= right || top >= bottom) return null;
  return {
    corners: [
      { x: left, y: top },
      { x: right, y: top },
      { x: right, y: bottom },
      { x: left, y: bottom },
    ],
  };
}

/** DICOM gives row then column, counted from 1. */
function pointsOf(group: Dataset, key: string): Pixel[] {
  const values = numbersOf(group, key);
  if (values.length % 2 || !values.every(Number.isFinite)) return [];
  return values.flatMap((value, at) => (at % 2 ? { x: value - 1, y: values[at - 1] - 1 } : []));
}

/** Judged by its area and by the box around it, within the image. */
function leavesAnImage(outline: Outline, { rows, columns }: ImageSize): boolean {
  const extent = (axis: keyof Pixel, length: number): number => {
    const places =
      'centre' in outline
        ? [-1, 1].map((side) => outline.centre[axis] + side * Math.max(outline.radiusPx, 0))
        : outline.corners.map((corner) => corner[axis]);
    return Math.max(0, Math.min(Math.max(...places), length) - Math.max(Math.min(...places), 0));
  };
  const area = 'corners' in outline ? areaOf(outline.corners) : Infinity;
  const open = Math.min(area, extent('x', columns) * extent('y', rows));
  return open >= LEAST_OPEN_SHARE * rows * columns;
}

function areaOf(corners: readonly Pixel[]): number {
  const twice = corners.reduce((sum, from, at) => {
    const to = corners[(at + 1) % corners.length];
    return sum + from.x * to.y - to.x * from.y;
  }, 0);
  return Math.abs(twice) / 2;
}

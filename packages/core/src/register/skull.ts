import { addScaled, cross, dot, normalise, subtract, type Vec3 } from '../geometry';
import { blurKnown, clamp, sampleBilinear } from '../image';
import { bestOf, LeastSquares, meanOf } from '../math';
import type { Ellipsoid } from '../vessel';
import { Screen, type BoneView } from './bone-images';
import { climb } from './climb';
import { BONES } from './tuning';

const STEP_MM = 1.5;
const ANGLES = Array.from({ length: 48 }, (_, at) => (Math.PI * at) / 24);
const CLIMBED = 12;

/**
 * The ellipsoid whose outline two views show. Its near and its far wall move apart when the head turns,
 * and only their distance tells by how much it has.
 */
export function skullIn(views: readonly BoneView[]): Ellipsoid {
  const rough = outlinesFrom(views, [0, 0, 0]);
  const { centre, outlines } = outlinesFrom(views, rough.centre);
  const across = views[0].view.right;
  const up = normalise(cross(across, views[1].view.right));
  const [[wideMm, highMm], [longMm, alsoHighMm]] = outlines.map((outline) =>
    outline.slice(2).map((mm) => mm - BONES.skull.edgeMm),
  );
  return {
    centre,
    axes: [across, cross(up, across), up],
    halfLengthsMm: [wideMm, longMm, (highMm + alsoHighMm) / 2],
  };
}

/** Each as its middle and its half-lengths, across and down, in mm on a screen through `near`. */
function outlinesFrom(
  views: readonly BoneView[],
  near: Vec3,
): { centre: Vec3; outlines: number[][] } {
  const fit = new LeastSquares(3);
  const outlines = views.map((one) => {
    const { right, down, source } = one.view;
    const outline = outlineOn(new Screen(one.view, near, STEP_MM), one);
    const middle = addScaled(addScaled(near, right, outline[0]), down, outline[1]);
    for (const axis of [right, down]) {
      const square = normalise(cross(axis, subtract(middle, source)));
      fit.observe(0, square, dot(square, middle), 1);
    }
    return outline;
  });
  const [x, y, z] = fit.solve();
  return { centre: [x, y, z], outlines };
}

function outlineOn(screen: Screen, bone: BoneView): number[] {
  const { halfLengthsMm, offsetsMm, edgeMm } = BONES.skull;
  const image = blurKnown(screen.draw(bone), 1);
  const middle = (screen.side - 1) / 2;
  const fall = ([x, y, wide, high]: number[]): number => {
    const isSkull = [wide, high].every(
      (mm) => mm === clamp(mm, halfLengthsMm[0], halfLengthsMm[halfLengthsMm.length - 1]),
    );
    const valueAt = (angle: number, outMm: number): number =>
      sampleBilinear(
        image,
        middle + (x + (wide + outMm) * Math.cos(angle)) / STEP_MM,
        middle + (y + (high + outMm) * Math.sin(angle)) / STEP_MM,
      );
    return isSkull
      ? meanOf(ANGLES.map((angle) => valueAt(angle, -edgeMm) - valueAt(angle, edgeMm) || 0))
      : -Infinity;
  };
  const starts = offsetsMm
    .flatMap((x) => offsetsMm.map((y) => [x, y]))
    .flatMap((offset) =>
      halfLengthsMm.flatMap((wide) => halfLengthsMm.map((high) => [...offset, wide, high])),
    )
    .map((values) => ({ values, score: fall(values) }))
    .sort((a, b) => b.score - a.score);
  const climbed = starts.slice(0, CLIMBED).map(({ values }) => climb(fall, values, [6, 0.3]));
  return bestOf(climbed, ({ score }) => score).values;
}

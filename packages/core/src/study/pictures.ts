import { fullOf, peakPicture } from '../export';
import {
  addScaled,
  dot,
  mmPerPixelAt,
  movedBy,
  project,
  rayThrough,
  separationDeg,
  subtract,
  turnedBy,
  type Vec3,
  type View,
} from '../geometry';
import { floatImage, sampleBilinear } from '../image';
import { bestOf } from '../math';
import type { Picture, Rgb } from '../projector';
import { centreOf } from '../register';
import type { Injected, SmallImage } from './injected';
import type { Treated } from './passes';
import { OTHER_VIEW_DEG } from './tuning';

export const SHADES: Record<'missing' | 'lost', Rgb> = {
  missing: [255, 150, 0],
  lost: [220, 40, 200],
};
/** A place stands for a cell of 5 mm. */
const SHADE = { radiusMm: 4, opacity: 0.4 };

/** A pass as the first one's planes would show it, on their grey scale. One from other angles is shown as it is. */
export function passPictures(
  first: Injected,
  pass: Injected,
  { fromFirst, reperfusion }: NonNullable<Treated['passes'][number]>,
): { pictures: Picture[]; isTurned: boolean } {
  const middle = centreOf(first.model.tree.nodes);
  let isTurned = false;
  const pictures = first.planes.flatMap(({ view, peak }) => {
    const apartDeg = (other: { view: View }): number =>
      separationDeg({ beam: turnedBy(fromFirst, view.beam) }, other.view) || 0;
    const own = bestOf(pass.planes, (other) => -apartDeg(other));
    if (!peak || !own.peak) return [];
    const isAlike = apartDeg(own) < OTHER_VIEW_DEG;
    isTurned ||= !isAlike;
    const shown = isAlike
      ? seenFrom(view, peak, own.view, own.peak, middle, (point) => movedBy(fromFirst, point))
      : own.peak;
    const picture = peakPicture(shown, fullOf(peak));
    for (const kind of ['missing', 'lost'] as const) {
      const places = reperfusion[kind].map((place) =>
        isAlike ? place : movedBy(fromFirst, place),
      );
      shade(picture, isAlike ? view : own.view, shown.factor, places, SHADES[kind]);
    }
    return picture;
  });
  return { pictures, isTurned };
}

/** Exact for what lies as deep as `middle`. */
function seenFrom(
  view: View,
  like: SmallImage,
  ownView: View,
  own: SmallImage,
  middle: Vec3,
  move: (point: Vec3) => Vec3,
): SmallImage {
  const { factor, columns } = like;
  const values = like.values.map((_, at) => {
    const [x, y] = [at % columns, Math.floor(at / columns)].map(
      (small) => (small + 0.5) * factor - 0.5,
    );
    const ray = rayThrough(view, { x, y });
    const point = addScaled(
      view.source,
      ray,
      dot(subtract(middle, view.source), view.beam) / dot(ray, view.beam),
    );
    const there = project(ownView, move(point));
    const isSeen =
      there.x >= 0 && there.y >= 0 && there.x < ownView.columns && there.y < ownView.rows;
    return isSeen
      ? sampleBilinear(own, (there.x + 0.5) / own.factor - 0.5, (there.y + 0.5) / own.factor - 0.5)
      : 0;
  });
  return { ...floatImage(like, values), factor };
}

function shade(
  { rows, columns, rgb }: Picture,
  view: View,
  factor: number,
  places: readonly Vec3[],
  colour: Rgb,
): void {
  const pixels = new Set<number>();
  for (const place of places) {
    const { x, y } = project(view, place);
    const reach = SHADE.radiusMm / mmPerPixelAt(view, place) / factor;
    for (
      let row = Math.max(0, Math.ceil(y / factor - reach));
      row < Math.min(rows, y / factor + reach);
      row++
    ) {
      const half = Math.sqrt(reach ** 2 - (row - y / factor) ** 2);
      for (
        let column = Math.max(0, Math.ceil(x / factor - half));
        column < Math.min(columns, x / factor + half);
        column++
      )
        pixels.add(row * columns + column);
    }
  }
  for (const at of pixels)
    colour.forEach(
      (level, channel) =>
        (rgb[3 * at + channel] += SHADE.opacity * (level - rgb[3 * at + channel])),
    );
}

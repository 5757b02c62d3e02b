import type { UsualPlace } from '../catalogue';
import { fullOf, peakPicture } from '../export';
import {
  addScaled,
  dot,
  mmPerPixelAt,
  movedBy,
  NO_MOTION,
  project,
  rayThrough,
  separationDeg,
  subtract,
  turnedBy,
  type Motion,
  type Vec3,
  type View,
} from '../geometry';
import { floatImage, sampleBilinear } from '../image';
import { bestOf, median } from '../math';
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
const SHADE = { radiusMm: 4, opacity: 0.5 };

/** A pass as the first one's planes would show it, on their grey scale. One from other angles is shown as it is. */
export function passPictures(
  first: Injected,
  pass: Injected,
  { fromFirst, reperfusion }: NonNullable<Treated['passes'][number]>,
  target: readonly UsualPlace[],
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
    const depthOf = (places: readonly UsualPlace[]): Float32Array =>
      sharesOnRays(shown, isAlike ? view : own.view, isAlike ? NO_MOTION : fromFirst, places);
    shade(picture, depthOf(reperfusion.missing), depthOf(target), SHADES.missing);
    const lost = depthOf(reperfusion.lost);
    shade(picture, lost, lost, SHADES.lost);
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

/** How much of a territory lies behind each pixel. */
function sharesOnRays(
  { rows, columns, factor }: SmallImage,
  view: View,
  motion: Motion,
  places: readonly UsualPlace[],
): Float32Array {
  const shares = new Float32Array(rows * columns);
  for (const { position, share } of places) {
    const place = movedBy(motion, position);
    const pixel = project(view, place);
    const [x, y] = [pixel.x / factor, pixel.y / factor];
    const reach = SHADE.radiusMm / mmPerPixelAt(view, place) / factor;
    for (let row = Math.max(0, Math.ceil(y - reach)); row < Math.min(rows, y + reach); row++) {
      const half = Math.sqrt(reach ** 2 - (row - y) ** 2);
      const end = Math.min(columns, x + half);
      for (let column = Math.max(0, Math.ceil(x - half)); column < end; column++)
        shares[row * columns + column] += share;
    }
  }
  return shares;
}

/** By the part of each ray's territory, so that one bare place does not hide all that fills before and behind it. */
function shade({ rgb }: Picture, part: Float32Array, whole: Float32Array, colour: Rgb): void {
  // The rim holds places where few people have an artery, and fades.
  const usual = median([...whole.filter((share) => share > 0)]);
  part.forEach((share, at) => {
    if (!share) return;
    const opacity = (SHADE.opacity * share) / Math.max(whole[at], usual);
    colour.forEach(
      (level, channel) => (rgb[3 * at + channel] += opacity * (level - rgb[3 * at + channel])),
    );
  });
}

import type { Vec3 } from '../../geometry';
import { spreadItems } from '../../math';
import { smoothed } from './flat/smoothing';
import { valueAt, type Picture } from './outline';
import type { Sight } from './sight';
import type { Bead } from './strand';
import { SACS } from './tuning';

/** A few whole frames, made when they are first needed. A sac's flat middle has no fine detail. */
export function picturesOf(sights: readonly Sight[]): () => Picture[] {
  let pictures: Picture[] | undefined;
  return () =>
    (pictures ??= spreadItems(sights, SACS.pictures).map(({ view, frame }) => ({
      view,
      image: smoothed(frame.image()),
    })));
}

/** Whether every picture is as dark along a way as at its paler end, which holds in and beside a sac. */
export function staysDark(
  way: readonly Vec3[],
  a: Bead,
  b: Bead,
  pictures: readonly Picture[],
): boolean {
  const height = a.radiusMm * a.attenuationPerMm + b.radiusMm * b.attenuationPerMm;
  return pictures.every((picture) => {
    const atEnds = Math.min(valueAt(picture, a.position), valueAt(picture, b.position));
    return way.every((point) => valueAt(picture, point) > atEnds - SACS.deepestDip * height);
  });
}

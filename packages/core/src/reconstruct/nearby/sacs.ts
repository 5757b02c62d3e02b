import { project, type Vec3 } from '../../geometry';
import { gaussianBlur, sampleBilinear, spreadItems } from '../../image';
import { SMOOTHING_PX } from './flat/edges';
import type { Picture } from './outline';
import type { Sight } from './sight';
import type { Bead } from './strand';

const PICTURES = 5;
/** In tube heights above the way's ends: a sac exceeds the first, and nothing falls below the second. */
const EXCESS = { inSac: 0.5, least: -0.5 };
const LEAST_SAC_SHARE = 0.4;

/** A few whole frames, made when they are first needed. A sac's flat middle has no fine detail. */
export function picturesOf(sights: readonly Sight[]): () => Picture[] {
  let pictures: Picture[] | undefined;
  return () =>
    (pictures ??= spreadItems(sights, PICTURES).map(({ view, frame }) => ({
      view,
      image: gaussianBlur(frame.image(), SMOOTHING_PX),
    })));
}

/** Whether the way from `a` to `b` runs through something darker than their tube in every picture. */
export function leadsThroughSac(way: readonly Vec3[], a: Bead, b: Bead, pictures: readonly Picture[]): boolean {
  const height = a.radiusMm * a.attenuationPerMm + b.radiusMm * b.attenuationPerMm;
  const excesses = way.map((point, at) =>
    Math.min(
      ...pictures.map(({ view, image }) => {
        const [first, here, last] = [a.position, point, b.position].map((place) => {
          const { x, y } = project(view, place);
          return sampleBilinear(image, x, y);
        });
        return (here - first - ((last - first) * (at + 1)) / (way.length + 1)) / height;
      }),
    ),
  );
  const inSac = excesses.filter((excess) => excess > EXCESS.inSac);
  return inSac.length >= LEAST_SAC_SHARE * way.length && Math.min(...excesses) > EXCESS.least;
}

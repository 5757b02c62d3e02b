import { coneCamera, mmPerPixelAt, project, type View } from '../geometry';
import { bolusAt, discsBetween, shadowIn, type Disc } from '../projector';
import type { VesselTree } from '../vessel';

/** Iodine diluted by blood, at the bolus's peak. */
const IODINE_PER_MM = 0.085;
/** Discs this close together leave no ripple along a vessel. */
const DISC_SPACING_PX = 0.4;
/** An edge that fades over about one pixel stands for the detector's blur. */
const EDGE_PX = 0.65;

export interface TimedDisc extends Pick<Disc, 'x' | 'y' | 'radiusPx' | 'lengthMm'> {
  arrivalS: number;
}

export function projectVessels({ nodes }: VesselTree, view: View): TimedDisc[] {
  const camera = coneCamera(view);
  return nodes.flatMap((end) => {
    if (end.parent < 0) return [];
    const start = { ...nodes[end.parent], radiusMm: end.radiusMm };
    const [startS, endS] = [start.arrivalS ?? 0, end.arrivalS ?? 0];
    return discsBetween(camera, start, end, DISC_SPACING_PX * mmPerPixelAt(view, end.position)).map(
      ({ x, y, radiusPx, lengthMm }, at, { length }) => ({
        x,
        y,
        radiusPx,
        lengthMm,
        arrivalS: startS + ((at + 1) / length) * (endS - startS),
      }),
    );
  });
}

/** Adds the iodine's log attenuation at one moment to an image. */
export function addContrast(
  image: Float32Array,
  columns: number,
  discs: readonly TimedDisc[],
  timeS: number,
): void {
  shadowIn({ left: 0, top: 0, rows: image.length / columns, columns }, discs, {
    edgePx: EDGE_PX,
    weightOf: ({ arrivalS }) => IODINE_PER_MM * bolusAt(timeS - arrivalS),
    onto: image,
  });
}

/** Each small artery stains a ball of tissue, which the blood takes this long to reach and to pass. */
const BLUSH = {
  widestMm: 0.6,
  everyNodes: 6,
  radiusMm: 11,
  lumenMm: 0.035,
  delaysS: [1, 1.7, 2.4],
};

export function projectBlush({ nodes }: VesselTree, view: View): TimedDisc[] {
  return nodes
    .filter(({ radiusMm }, at) => radiusMm < BLUSH.widestMm && at % BLUSH.everyNodes === 0)
    .flatMap(({ position, arrivalS }) =>
      BLUSH.delaysS.map((delayS, at) => ({
        ...project(view, position),
        radiusPx: (BLUSH.radiusMm + 2 * at) / mmPerPixelAt(view, position),
        lengthMm: BLUSH.lumenMm / (1 + at),
        arrivalS: (arrivalS ?? 0) + delayS,
      })),
    );
}

import { InputError } from '../../basics';
import { markedBall } from '../../correct';
import { distance, mmPerPixelAt, type Vec3 } from '../../geometry';
import type { Annotation } from '../../trace';
import {
  ballRegion,
  meanRadiusMm,
  outwardShare,
  type Lesion,
  type VesselModel,
} from '../../vessel';
import type { Malformation } from './malformation';

/** An oblong nidus and a loose hand together give less than this between the circles' sizes. */
const MOST_SIZE_RATIO = 3;
/** A region is the one that was marked if its size is within this factor of the circles'. */
const SAME_SIZE_FACTOR = 1.5;
/** How a nidus is drawn where the contrast does not say. */
const USUAL_FILLED_SHARE = 0.25;

export interface MarkedNidus {
  region: Lesion;
  sizedBy: Malformation['sizedBy'];
}

/** Null without two marks. The marks say where the nidus is, and the contrast, if it can, how large. */
export function markedNidus(model: VesselModel, annotation: Annotation): MarkedNidus | null {
  const centre = markedBall(annotation, model.planes, 'nidus')?.centre;
  if (!centre) return null;
  const radiusMm = markedRadiusMm(model, annotation, centre);
  const region = model.regions.find((found) => {
    const ratio = meanRadiusMm(found) / radiusMm;
    const isSameSize = Math.max(ratio, 1 / ratio) < SAME_SIZE_FACTOR;
    return isSameSize && distance(found.centre, centre) < radiusMm / SAME_SIZE_FACTOR;
  });
  if (region) return { region, sizedBy: 'contrast' };
  const ball = ballRegion({ centre, radiusMm });
  return { region: { ...ball, filledShare: USUAL_FILLED_SHARE, arrivalS: null }, sizedBy: 'marks' };
}

/** Beyond the border, on the line from the centre; negative inside. */
export function outsideMm(region: Lesion, point: Vec3): number {
  const share = outwardShare(region, point);
  return share ? distance(point, region.centre) * (1 - 1 / share) : -meanRadiusMm(region);
}

/** The mean of the circles' radii at a place. */
function markedRadiusMm({ planes }: VesselModel, { views }: Annotation, centre: Vec3): number {
  const radiiMm = planes.flatMap(({ runId, view }) => {
    const circle = views.find((marked) => marked.runId === runId)?.nidus;
    return circle ? circle.radiusPx * mmPerPixelAt(view, centre) : [];
  });
  const [smallMm, largeMm] = [Math.min(...radiiMm), Math.max(...radiiMm)];
  if (largeMm <= MOST_SIZE_RATIO * smallMm) return (smallMm + largeMm) / 2;
  throw new InputError(
    `One nidus circle is ${(largeMm / smallMm).toFixed(1)} times as wide as the other, so they are not one place; resize one of them`,
  );
}

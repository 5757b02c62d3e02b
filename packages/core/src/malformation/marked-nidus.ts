import { InputError } from '../basics';
import {
  distance,
  dot,
  mmPerPixelAt,
  separationDeg,
  subtract,
  triangulate,
  type Vec3,
  type View,
} from '../geometry';
import type { Annotation, Circle } from '../trace';
import { outwardShare, type Lesion, type VesselModel } from '../tree';
import type { Malformation } from './malformation';

/** Views that are closer than this give no depth. */
const LEAST_SEPARATION_DEG = 15;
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

type Mark = Circle & { view: View };

/** Null without two marks. The marks say where the nidus is, and the contrast, if it can, how large. */
export function markedNidus(model: VesselModel, annotation: Annotation): MarkedNidus | null {
  const marks = model.planes.flatMap(({ runId, view }): Mark[] => {
    const circle = annotation.views.find((marked) => marked.runId === runId)?.nidus;
    return circle ? [{ ...circle, view }] : [];
  });
  const pairs = marks.flatMap((a, at) => marks.slice(at + 1).map((b) => [a, b]));
  if (!pairs.length) return null;
  const apartDeg = ([a, b]: Mark[]): number => separationDeg(a.view, b.view);
  const [a, b] = pairs.reduce((best, pair) => (apartDeg(pair) > apartDeg(best) ? pair : best));
  const { centre, radiusMm } = ballOf(a, b);
  const region = model.regions.find((found) => {
    const ratio = meanRadiusMm(found) / radiusMm;
    const isSameSize = Math.max(ratio, 1 / ratio) < SAME_SIZE_FACTOR;
    return isSameSize && distance(found.centre, centre) < radiusMm / SAME_SIZE_FACTOR;
  });
  if (region) return { region, sizedBy: 'contrast' };
  return {
    region: {
      centre,
      axes: [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
      halfLengthsMm: [radiusMm, radiusMm, radiusMm],
      filledShare: USUAL_FILLED_SHARE,
      arrivalS: null,
    },
    sizedBy: 'marks',
  };
}

export const meanRadiusMm = ({ halfLengthsMm: [a, b, c] }: Lesion): number => Math.cbrt(a * b * c);

/** Beyond the border, on the line from the centre; negative inside. */
export function outsideMm(region: Lesion, point: Vec3): number {
  const share = outwardShare(region, point);
  return share ? distance(point, region.centre) * (1 - 1 / share) : -meanRadiusMm(region);
}

function ballOf(a: Mark, b: Mark): { centre: Vec3; radiusMm: number } {
  const met = triangulate(a.view, a.centre, b.view, b.centre);
  if (!met || separationDeg(a.view, b.view) < LEAST_SEPARATION_DEG) {
    throw new InputError('The nidus is marked in views that are too alike to give its depth');
  }
  const radiiMm = [a, b].map(({ view, radiusPx }) => radiusPx * mmPerPixelAt(view, met.point));
  const [smallMm, largeMm] = radiiMm.sort((first, second) => first - second);
  const isInBeams = [a, b].every(({ view }) => dot(subtract(met.point, view.source), view.beam) > 0);
  if (!isInBeams || met.gapMm > largeMm) {
    throw new InputError(
      `The two nidus circles cannot be one place: their centres pass ${Math.round(met.gapMm)} mm apart; move one of them`,
    );
  }
  if (largeMm > MOST_SIZE_RATIO * smallMm) {
    throw new InputError(
      `The two nidus circles cannot be one place: one is ${(largeMm / smallMm).toFixed(1)} times as wide as the other; resize one of them`,
    );
  }
  return { centre: met.point, radiusMm: (smallMm + largeMm) / 2 };
}

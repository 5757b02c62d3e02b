import { InputError } from '../../basics';
import { markedBall } from '../../correct';
import { distance, mmPerPixelAt, type Vec3 } from '../../geometry';
import type { Annotation } from '../../trace';
import {
  ballRegion,
  centred,
  fitForm,
  formThrough,
  lobeMisses,
  meanRadiusMm,
  outlineMisses,
  wallOf,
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
const HAND_SD_MM = 1;

export interface MarkedNidus {
  region: Lesion;
  /** Whether the contrast shows a region of about that size there. */
  isSeen: boolean;
  sizedBy: Malformation['sizedBy'];
}

/** Null without two marks. Circles say where the nidus is, and the contrast, if it can, how large. Outlines say both. */
export function markedNidus(model: VesselModel, annotation: Annotation): MarkedNidus | null {
  const centre = markedBall(annotation, model.planes, 'nidus')?.centre;
  if (!centre) return null;
  const radiusMm = markedRadiusMm(model, annotation, centre);
  const region = model.regions.find((found) => {
    const ratio = meanRadiusMm(found) / radiusMm;
    const isSameSize = Math.max(ratio, 1 / ratio) < SAME_SIZE_FACTOR;
    return isSameSize && distance(found.centre, centre) < radiusMm / SAME_SIZE_FACTOR;
  });
  const ball = {
    ...ballRegion({ centre, radiusMm }),
    filledShare: USUAL_FILLED_SHARE,
    arrivalS: null,
  };
  const [rough, isSeen] = [{ ...(region ?? ball), isNidus: true as const }, region !== undefined];
  const outlines = model.planes.flatMap(({ runId, view }) => {
    const outline = annotation.views.find((marked) => marked.runId === runId)?.nidus?.outline;
    return outline ? outlineMisses(view, outline, HAND_SD_MM) : [];
  });
  if (outlines.length < 2) return { region: rough, isSeen, sizedBy: isSeen ? 'contrast' : 'marks' };
  // The outlines give what two views show, and the iodine how it slants between them.
  const { logRadii } = formThrough(rough.centre, wallOf(rough));
  const start = {
    centre,
    form: { logRadii: logRadii.map((value, at) => (at ? value : Math.log(radiusMm))) },
  };
  const body = centred(fitForm(start, [lobeMisses(logRadii), ...outlines]));
  return { region: { ...rough, ...body }, isSeen, sizedBy: 'outlines' };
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

import { InputError } from '../../../basics';
import { addScaled, parallelCamera, type Camera, type Pixel } from '../../../geometry';
import { median, SD_PER_MAD } from '../../../math';
import { sourceFrameOf, type SubtractedRun } from '../../../run';
import { pathLength, type Tracer } from '../../../trace';
import { curveAtPoint, pictureAlong, sumCurves } from '../exposure';
import { fitTube } from '../fit/fit-tube';
import type { PlaneRequest } from '../requests';
import type { PlaneSegment, Section, Segment } from '../results';
import type { Course } from './course';
import { courseOnPlane, knotsOf, LEAST_LINE_PX } from './plane-course';
import { lengthTo, readSections, sharedErrorAt, widthEstimate } from './sections';
import { SECTION_STEP_PX, stationsOn } from './segment';

/** One view cannot tell a vessel's slant or depth, which its density then takes up. */
const DENSITY_SD = 0.2;
/** A vessel lies within about 45 mm of the isocentre or the catheter, at 750 mm from the source. */
const DEPTH_SD_SHARE = 0.03;

/** Clicks that miss the fitted walls by more than this share were not on them. */
const MOST_MISS = 0.3;

const NO_VESSEL =
  'No vessel shows clearly there. Click two places along one, or a place on each of its walls';

const SCALE_NOTES = {
  isocentre: 'Scaled at the isocentre: a vessel 10 mm nearer the source looks 1.3 % larger.',
  catheter: 'Scaled on the catheter, which is taken to lie at the vessel’s depth.',
  pixels: 'There is no scale: sizes are in pixels.',
};

/** The widths along a vessel in one run, by the same fit as in 3D. A catheter's scale comes first. */
export function measureOnPlane(
  { subtracted: run, tracer }: { subtracted: SubtractedRun; tracer: Tracer },
  request: PlaneRequest,
  isocentreMmPerPixel: number | null,
): PlaneSegment {
  const course = courseOnPlane(tracer, request);
  const { sections: inPixels, clicked } = fitInPixels(run, course);
  const { diameterMm: fittedPx, isWellSeen: isClear } = inPixels[clicked[0]];
  if (course.spanPx && !(isClear && Math.abs(fittedPx.value / course.spanPx - 1) < MOST_MISS))
    throw new InputError(NO_VESSEL);
  const { by, mmPerPixel, scaleShare } = scaleOf(run, request.catheter, isocentreMmPerPixel);
  const sharedError = sharedErrorAt(mmPerPixel, scaleShare);
  const sections = inPixels.map(({ distanceMm, diameterMm, noiseMm, isWellSeen, ellipse }, at) => {
    const [before, after] = [inPixels[at - 1], inPixels[at + 1]].map(
      (other: Section | undefined) => (other?.ellipse ?? ellipse).centre,
    );
    const [dx, dy] = [after[0] - before[0], after[1] - before[1]];
    const [left, centre, right] = [-0.5, 0, 0.5].map((side): Pixel => {
      const reach = (side * diameterMm.value) / Math.hypot(dx, dy);
      const [x, y] = addScaled(ellipse.centre, [-dy, dx, 0], reach);
      return { x, y };
    });
    return {
      distanceMm: distanceMm * mmPerPixel,
      diameterMm: widthEstimate(diameterMm.value * mmPerPixel, noiseMm * mmPerPixel, sharedError),
      noiseMm: noiseMm * mmPerPixel,
      isWellSeen,
      centre,
      walls: [left, right] as [Pixel, Pixel],
    };
  });
  const camera = cameraOf(run);
  const curve = sumCurves(
    inPixels
      .slice(clicked[0], clicked[1] + 1)
      .map(({ ellipse }) => curveAtPoint(run, camera, ellipse.centre)),
  );
  return {
    frame: sourceFrameOf(run, curve.indexOf(Math.max(...curve))),
    scale: by,
    lengthMm: lengthTo(sections[clicked[1]], mmPerPixel, sharedError),
    sections,
    clicked,
    isReversed: course.isReversed,
    isFlowAssumed: course.isFlowAssumed,
    sharedError,
    warnings: [SCALE_NOTES[by]],
  };
}

const cameraOf = (run: SubtractedRun): Camera =>
  parallelCamera(run, { right: [1, 0, 0], down: [0, 1, 0], origin: { x: 0, y: 0 } }, 1);

function fitInPixels(run: SubtractedRun, course: Course): Pick<Segment, 'sections' | 'clicked'> {
  const { stations, marked: clicked } = stationsOn(course, SECTION_STEP_PX);
  const picture = pictureAlong(run, cameraOf(run), stations);
  const tube = fitTube(stations, [picture], { densitySd: DENSITY_SD });
  const sections = readSections(tube, sharedErrorAt(1), clicked[0]);
  if (sections.some(({ isWellSeen }) => isWellSeen)) return { sections, clicked };
  throw new InputError(NO_VESSEL);
}

function scaleOf(
  run: SubtractedRun,
  catheter: PlaneRequest['catheter'],
  atIsocentre: number | null,
): { by: keyof typeof SCALE_NOTES; mmPerPixel: number; scaleShare: number } {
  if (!catheter) {
    return atIsocentre
      ? { by: 'isocentre', mmPerPixel: atIsocentre, scaleShare: DEPTH_SD_SHARE }
      : { by: 'pixels', mmPerPixel: 1, scaleShare: 0 };
  }
  const lengthPx = pathLength(catheter.points);
  if (lengthPx < LEAST_LINE_PX) {
    throw new InputError(
      `Click two places along the catheter, at least ${LEAST_LINE_PX} pixels apart`,
    );
  }
  const widthsPx = fitInPixels(run, { knots: knotsOf(catheter.points), clickedMm: [0, lengthPx] })
    .sections.filter(({ isWellSeen }) => isWellSeen)
    .map(({ diameterMm }) => diameterMm.value);
  const widthPx = median(widthsPx);
  const scatterPx = SD_PER_MAD * median(widthsPx.map((each) => Math.abs(each - widthPx)));
  const sdPx = Math.hypot(scatterPx, sharedErrorAt(1).diameterMm);
  return {
    by: 'catheter',
    mmPerPixel: catheter.diameterMm / widthPx,
    scaleShare: Math.hypot(sdPx / widthPx, DEPTH_SD_SHARE),
  };
}

import { InputError } from '../../basics';
import { addScaled, type Pixel } from '../../geometry';
import { median, SD_PER_MAD } from '../../image';
import type { SubtractedRun } from '../../run';
import { curveAtPoint, pictureAlong, sumCurves } from '../exposure';
import { parallelCamera, type Camera } from '../fit/camera';
import { fitTube } from '../fit/fit-tube';
import { distancesOf, stationsAlong } from '../fit/stations';
import type { PlaneRequest } from '../requests';
import type { PlaneSegment, Section } from '../results';
import { lengthOf, readSections, sharedErrorAt, widthEstimate } from './sections';
import { LEAST_SECTIONS, SECTION_STEP_PX } from './segment';

type Points = PlaneRequest['points'];

/** One view cannot tell a vessel's slant or depth, which its density then takes up. */
const DENSITY_SD = 0.2;
/** A vessel lies within about 45 mm of the isocentre or the catheter, at 750 mm from the source. */
const DEPTH_SD_SHARE = 0.03;

const SCALE_NOTES = {
  isocentre: 'Scaled at the isocentre: a vessel 10 mm nearer the source looks 1.3 % larger.',
  catheter: 'Scaled on the catheter, which is taken to lie at the vessel’s depth.',
  pixels: 'There is no scale: sizes are in pixels.',
};

/** The widths along a vessel in one run, by the same fit as in 3D. A catheter's scale comes first. */
export function measureOnPlane(
  run: SubtractedRun,
  { points, catheter }: PlaneRequest,
  isocentreMmPerPixel: number | null,
): PlaneSegment {
  const inPixels = fitInPixels(run, points);
  const { by, mmPerPixel, scaleShare } = scaleOf(run, catheter, isocentreMmPerPixel);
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
  const curve = sumCurves(inPixels.map(({ ellipse }) => curveAtPoint(run, camera, ellipse.centre)));
  return {
    frame: curve.indexOf(Math.max(...curve)),
    scale: by,
    lengthMm: lengthOf(sections, mmPerPixel, sharedError),
    sections,
    sharedError,
    warnings: [SCALE_NOTES[by], 'One view shows one width, and may foreshorten lengths.'],
  };
}

/** The image's plane is taken as space, with a pixel for a millimetre. */
const cameraOf = (run: SubtractedRun): Camera =>
  parallelCamera(run, { right: [1, 0, 0], down: [0, 1, 0], origin: { x: 0, y: 0 } }, 1);

function fitInPixels(run: SubtractedRun, points: Points): Section[] {
  const knots = points.map(({ x, y, radiusPx }) => ({
    position: [x, y, 0] as const,
    radiusMm: radiusPx,
  }));
  const leastPx = LEAST_SECTIONS * SECTION_STEP_PX;
  if ((distancesOf(knots).at(-1) ?? 0) < leastPx) {
    throw new InputError(`Choose two points at least ${leastPx} pixels apart`);
  }
  const stations = stationsAlong(knots, SECTION_STEP_PX);
  const picture = pictureAlong(run, cameraOf(run), stations);
  const tube = fitTube(stations, [picture], { densitySd: DENSITY_SD });
  const sections = readSections(tube, sharedErrorAt(1));
  if (sections.some(({ isWellSeen }) => isWellSeen)) return sections;
  throw new InputError('No vessel shows clearly along that line');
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
  const widthsPx = fitInPixels(run, catheter.points)
    .filter(({ isWellSeen }) => isWellSeen)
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

/** Programs that resize an image often leave its Imager Pixel Spacing as it was. */
import type { Sourced } from '@vessel3d/core/basics';
import type { CArmGeometry, ImageSize } from '@vessel3d/core/geometry';
import { agree, OTHER_DEPTH, ROUNDING } from './distances';
import { isWithinLimits } from './limits';

type Spacing = CArmGeometry['pixelSpacingMm'];

/** Field of View Dimensions. */
export interface Field {
  /** Height and width, or one diameter. */
  sidesMm: readonly number[];
  /** If it fills the image. */
  spacing: Spacing;
  quoted: string;
}

interface Witnesses {
  field: Field | null;
  /** Pixel Spacing, which holds at the detector or at about the isocentre. */
  calibrated: Spacing | null;
  magnification: number | null;
}

/** What a witness makes of the stated spacing: the factors on it that would suit, the likeliest first. */
interface Testimony {
  name: string;
  factors: number[];
  allows(factor: number): boolean;
}

/** A crop leaves a stale field of view as well, but seldom by just one of these on both sides. */
const USUAL_RESIZINGS = [2, 4, 1 / 2, 1 / 4];
/** Where none is stated, a calibration may have been made at any up to this. */
const GREATEST_USUAL_MAGNIFICATION = 2;

/** The spacing that most of the header bears out. Any conflict makes it an estimate that names it. */
export function crossChecked(
  stated: Spacing,
  size: ImageSize,
  { field, calibrated, magnification }: Witnesses,
): Sourced<Spacing> {
  // A mere copy of the stated spacing is no second opinion.
  const isCopy = calibrated && agree(calibrated[0], stated[0]);
  const testimonies = [
    field && ofField(field, stated, size),
    calibrated && !isCopy && ofCalibration(calibrated, stated, magnification),
  ].filter((testimony) => !!testimony);
  const against = testimonies.filter((testimony) => !testimony.allows(1));
  if (!against.length) return { value: stated, from: 'header' };

  const names = against.map(({ name }) => name).join(' and ');
  const conflict = `the Imager Pixel Spacing (${stated.join('\\')}) on ${size.columns} x ${size.rows} pixels contradicts the ${names}`;
  const suits = (factor: number): boolean =>
    testimonies.every((testimony) => testimony.allows(factor));
  const { factors } = testimonies[0];
  const usual = USUAL_RESIZINGS.filter((one) => factors.some((factor) => agree(factor, one)));
  const factor = [...usual, ...(against.length > 1 ? factors : [])].find(suits);
  const value: Spacing = [stated[0] * (factor ?? 1), stated[1] * (factor ?? 1)];
  if (!factor || !isWithinLimits('pixelSpacingMm', value)) {
    const note = `as stated, though ${conflict}; if the image was resized, every size is wrong`;
    return { value: stated, from: 'estimated', note };
  }
  const note = `as ${Number(factor.toFixed(3))} times the stated one, since ${conflict}, as after resizing`;
  return { value, from: 'estimated', note };
}

function ofField({ sidesMm, quoted }: Field, stated: Spacing, size: ImageSize): Testimony {
  const imageMm = [size.rows * stated[0], size.columns * stated[1]];
  // Vendors write the sides in either order, and one value for a side or for the diagonal.
  const factors =
    sidesMm.length === 1
      ? [Math.max(...imageMm), Math.min(...imageMm), Math.hypot(...imageMm)].map(
          (mm) => sidesMm[0] / mm,
        )
      : [sidesMm, sidesMm.toReversed()]
          .map((sides) => sides.map((mm, axis) => mm / imageMm[axis]))
          .filter(([down, across]) => agree(down, across))
          .map(([down, across]) => Math.sqrt(down * across));
  return { name: quoted, factors, allows: (factor) => factors.some((own) => agree(own, factor)) };
}

function ofCalibration(spacing: Spacing, stated: Spacing, magnification: number | null): Testimony {
  const atDetector = spacing[0] / stated[0];
  const most = magnification ? magnification * OTHER_DEPTH : GREATEST_USUAL_MAGNIFICATION;
  return {
    name: `calibrated pixel spacing (${spacing.join('\\')})`,
    factors: [atDetector, atDetector * (magnification ?? 1)],
    allows: (factor) => factor >= atDetector / ROUNDING && factor <= atDetector * most,
  };
}

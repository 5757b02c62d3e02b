import { z } from 'zod';
import type { Sourced } from '../basics';
import { DIRECTIONS, orientationFits, standardOrientation } from './orientation';
import type { CArmGeometry } from './view';

export type GeometryField = keyof CArmGeometry;

/** As much of a run's geometry as is known, each value with its provenance. */
export type KnownGeometry = { [Field in GeometryField]?: Sourced<CArmGeometry[Field]> };

const distanceMm = z.number().min(100).max(5000);
const spacingMm = z.number().min(0.01).max(5);

/** What the viewer's form and `--geometry` supply for one run. The limits hold for headers too. */
export const enteredGeometrySchema = z
  .strictObject({
    primaryAngleDeg: z.number().min(-180).max(180),
    secondaryAngleDeg: z.number().min(-90).max(90),
    sourceToDetectorMm: distanceMm,
    sourceToIsocentreMm: distanceMm,
    pixelSpacingMm: z.tuple([spacingMm, spacingMm]).readonly(),
    orientation: z.tuple([z.enum(DIRECTIONS), z.enum(DIRECTIONS)]).readonly(),
  })
  .partial();

export type EnteredGeometry = z.infer<typeof enteredGeometrySchema>;

const GEOMETRY_NAMES: Record<GeometryField, string> = {
  primaryAngleDeg: 'primary angle',
  secondaryAngleDeg: 'secondary angle',
  sourceToDetectorMm: 'source-to-detector distance',
  sourceToIsocentreMm: 'source-to-isocentre distance',
  pixelSpacingMm: 'detector pixel spacing',
  orientation: 'patient orientation',
};

const FIELDS = Object.keys(GEOMETRY_NAMES) as GeometryField[];

export interface ResolvedGeometry {
  known: KnownGeometry;
  /** Null while anything is missing or contradictory. */
  complete: CArmGeometry | null;
  /** What the user must supply. The orientation is never among them: it follows the angles. */
  missing: GeometryField[];
  /** Each missing or contradictory value, as a phrase. */
  problems: string[];
  /** Each estimate, as a phrase, for the screen and for what is saved. */
  warnings: string[];
}

/** Lays the user's entries over the header's values, and says what is still wanting. */
export function resolveGeometry(
  header: KnownGeometry,
  entered: EnteredGeometry = {},
): ResolvedGeometry {
  const known: KnownGeometry = { ...header };
  for (const field of FIELDS) {
    const value = entered[field];
    if (value !== undefined) Object.assign(known, { [field]: { value, from: 'entered' } });
  }
  const contradictions = settleOrientation(known).concat(checkDistances(known));
  const missing = FIELDS.filter((field) => field !== 'orientation' && !known[field]);
  const problems = missing
    .map((field) => `the ${GEOMETRY_NAMES[field]} is missing`)
    .concat(contradictions);
  const values = Object.fromEntries(FIELDS.map((field) => [field, known[field]?.value]));
  return {
    known,
    complete: problems.length ? null : (values as unknown as CArmGeometry),
    missing,
    problems,
    warnings: FIELDS.flatMap((field) => describeEstimate(field, known[field])),
  };
}

function settleOrientation(known: KnownGeometry): string[] {
  if (!known.primaryAngleDeg || !known.secondaryAngleDeg) return [];
  const angles = {
    primaryAngleDeg: known.primaryAngleDeg.value,
    secondaryAngleDeg: known.secondaryAngleDeg.value,
  };
  if (!known.orientation) {
    const value = standardOrientation(angles);
    const note = `as the standard ${value.join('\\')}; if the image is stored flipped, the result is mirrored`;
    known.orientation = { value, from: 'estimated', note };
  }
  return orientationFits(angles, known.orientation.value)
    ? []
    : [`the patient orientation ${known.orientation.value.join('\\')} does not fit the angles`];
}

function checkDistances({ sourceToDetectorMm, sourceToIsocentreMm }: KnownGeometry): string[] {
  if (!sourceToDetectorMm || !sourceToIsocentreMm) return [];
  const [detector, isocentre] = [sourceToDetectorMm.value, sourceToIsocentreMm.value];
  return isocentre < detector
    ? []
    : [
        `the isocentre (${isocentre} mm from the source) does not lie before the detector (${detector} mm)`,
      ];
}

function describeEstimate(field: GeometryField, value: Sourced<unknown> | undefined): string[] {
  if (value?.from !== 'estimated') return [];
  return [`the ${GEOMETRY_NAMES[field]} is estimated ${value.note ?? ''}`.trim()];
}

/** The size of a pixel at the isocentre, which needs no angles; null if that is not known. */
export function isocentreMmPerPixel(known: KnownGeometry): number | null {
  const { pixelSpacingMm, sourceToDetectorMm, sourceToIsocentreMm } = known;
  if (!pixelSpacingMm || !sourceToDetectorMm || !sourceToIsocentreMm) return null;
  const onDetector = Math.sqrt(pixelSpacingMm.value[0] * pixelSpacingMm.value[1]);
  return (onDetector * sourceToIsocentreMm.value) / sourceToDetectorMm.value;
}

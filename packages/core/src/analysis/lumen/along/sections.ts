import { addScaled, cross, distinctDirections, scale, type Vec3 } from '../../../geometry';
import { meanOf, sumOf } from '../../../math';
import { estimate, mapEstimate, type Estimate } from '../estimate';
import { axesOf, BRANCH, ELLIPSE, outlineOf } from '../fit/ellipse';
import type { Tube } from '../fit/fit-tube';
import { distancesOf, pointIn, smoothPositions } from '../fit/stations';
import type { Witness } from '../fit/witness';
import type { DiameterPlot, Gauge, Section, SectionEllipse } from '../results';
import { withoutFalseDips } from './false-dips';

export type SharedError = DiameterPlot['sharedError'];

/** A view sees a section well if it looks across the vessel, alone, and an ellipse explains it. */
const WELL_SEEN = { leastSine: 0.5, mostMisfit: 0.1, mostClutter: 0.5, leastContrast: 2 };
/** A section's iodine is pooled over this many to each side, and believed beyond this shortfall. */
const FILL = { sections: 2, doubt: 0.15 };
/** The walls' place is in doubt by this much, as the blur is not quite Gaussian. */
const WALL_SD_PX = 0.1;
/** Of a header's distances, and of a vessel's depth between source and detector. */
const SCALE_SD = 0.005;
/** A section that no view sees well may be off by this share more than its fit says. */
const POORLY_SEEN_SD = 0.08;
/** No profile is quite an ellipse's, least of all in a bend: a share of the diameter. */
const FORM_SD = 0.007;
/** Blur and slant mix neighbouring sections, which fills a sharp throat in by this share of its bend. */
const BEND_SD = 0.09;
/** A section lies a little aslant to the true vessel. Its neighbours do too, so a stenosis hardly feels it. */
const SLANT_SD = 0.02;
/** A length's ends are each in doubt by about a pixel. Its wobble is evened out over a span, but for a share. */
const LENGTH = { endsSdPx: 1, spanSections: 2, wobbleSd: 0.01 };

export function sharedErrorAt(mmPerPixel: number, scaleShare = SCALE_SD): SharedError {
  return { diameterMm: WALL_SD_PX * mmPerPixel, scaleShare };
}

/** A width, with the error of its own fit and the errors that all widths share. */
export function widthEstimate(widthMm: number, noiseMm: number, shared: SharedError): Estimate {
  return estimate(widthMm, Math.hypot(noiseMm, shared.diameterMm, shared.scaleShare * widthMm));
}

/** Distances count from the section `origin`. */
export function readSections(tube: Tube, shared: SharedError, origin: number): Section[] {
  const { sections, witnesses, views } = tube;
  const centres = tube.stations.map((station, at) =>
    pointIn(station, sections[at][ELLIPSE.x], sections[at][ELLIPSE.y]),
  );
  const distances = distancesOf(
    smoothPositions(centres, LENGTH.spanSections).map((position) => ({ position })),
  );
  const clear = witnesses.map((all, at) => all.filter((each) => seesWell(each, sections[at])));
  const fitted = sections.map((parameters, at) => {
    const directions = distinctDirections(clear[at].map(({ sight }) => sight.across)).length;
    const isShapeAssumed = directions < 3;
    const shrink = isShapeAssumed && views.length > 1 ? Math.exp(shortfall(clear, at) / 2) : 1;
    return {
      diameterMm: 2 * parameters[ELLIPSE.radius] * shrink,
      isWellSeen: clear[at].length >= Math.min(2, views.length),
      isShapeAssumed,
      shrink,
      witnesses: witnesses[at],
      clear: clear[at],
    };
  });
  return withoutFalseDips(fitted).map((diameterMm, at) => {
    const [parameters, { isShapeAssumed, shrink }] = [sections[at], fitted[at]];
    const swell = diameterMm / fitted[at].diameterMm;
    const isWellSeen = fitted[at].isWellSeen && swell === 1;
    const across = witnesses[at].filter(({ sight }) => sight.sine >= WELL_SEEN.leastSine);
    const doubtMm = isWellSeen ? 0 : (POORLY_SEEN_SD * diameterMm) / (clear[at].length + 1);
    const noiseMm = Math.hypot(
      tube.sdOf(at, (each) => 2 * each[ELLIPSE.radius]),
      (1 - shrink) * parameters[ELLIPSE.radius],
      doubtMm,
      FORM_SD * diameterMm,
      BEND_SD * bendMm(sections, at),
    );
    const diameter = widthEstimate(diameterMm, Math.hypot(noiseMm, SLANT_SD * diameterMm), shared);
    return {
      distanceMm: distances[at] - distances[origin],
      diameterMm: diameter,
      noiseMm,
      isWellSeen,
      isClear:
        isWellSeen || (swell === 1 && clear[at].length > 0 && clear[at].length === across.length),
      ellipse: readEllipse(tube, at, shared, { doubtMm, swell }),
      areaMm2: mapEstimate(diameter, (mm) => (Math.PI * mm * mm) / 4),
      seenWidthsMm: views.map((_, view) => {
        const witness = witnesses[at].find(({ sight }) => sight.view === view);
        if (!witness || swell !== 1) return null;
        const width = (each: readonly number[]): number =>
          2 * outlineOf(each, 0, witness.sight.rayMaps[0]).halfWidthMm;
        return widthEstimate(width(parameters), Math.hypot(tube.sdOf(at, width), doubtMm), shared);
      }),
      isShapeAssumed,
      branch: tube.stations[at].branch ? readEllipse(tube, at, shared, { first: BRANCH }) : null,
    };
  });
}

export function readEllipse(
  tube: Tube,
  at: number,
  shared: SharedError,
  { first = 0, doubtMm = 0, swell = 1 } = {},
): SectionEllipse {
  const [station, parameters] = [tube.stations[at], tube.sections[at]];
  const { angle } = axesOf(parameters, first);
  const major: Vec3 = addScaled(scale(station.u, Math.cos(angle)), station.v, Math.sin(angle));
  const slantMm = SLANT_SD * 2 * parameters[first + ELLIPSE.radius];
  const [majorMm, minorMm] = (['majorMm', 'minorMm'] as const).map((axis) => {
    const whole = (each: readonly number[]): number => 2 * axesOf(each, first)[axis];
    return widthEstimate(
      swell * whole(parameters),
      Math.hypot(tube.sdOf(at, whole), doubtMm, slantMm),
      shared,
    );
  });
  return {
    centre: pointIn(station, parameters[first + ELLIPSE.x], parameters[first + ELLIPSE.y]),
    directions: [major, cross(station.tangent, major)],
    majorMm,
    minorMm,
  };
}

/** From the upstream click to a section. */
export function lengthTo(
  { distanceMm: lengthMm }: Gauge,
  mmPerPixel: number,
  { scaleShare }: SharedError,
): Estimate {
  const share = Math.hypot(scaleShare, LENGTH.wobbleSd);
  return estimate(lengthMm, Math.hypot(LENGTH.endsSdPx * mmPerPixel, share * lengthMm));
}

function seesWell({ sight, misfit, contrast }: Witness, parameters: readonly number[]): boolean {
  const { offsetMm, halfWidthMm, halfDepthMm } = outlineOf(parameters, 0, sight.rayMaps[0]);
  const reachMm = halfWidthMm + Math.hypot(sight.mmPerStep.x, sight.mmPerStep.y);
  const over = sight.clutterMm.filter(
    (_, at) => Math.abs(sight.offsetsMm[at] - offsetMm) < reachMm,
  );
  return (
    sight.sine >= WELL_SEEN.leastSine &&
    contrast >= WELL_SEEN.leastContrast &&
    misfit <= WELL_SEEN.mostMisfit &&
    meanOf(over) <= WELL_SEEN.mostClutter * halfDepthMm
  );
}

/**
 * A slit that lies aslant to both views looks round, but holds less iodine than a round lumen would.
 * Gives the logarithm of its share of the area, or 0.
 */
function shortfall(clear: readonly Witness[][], at: number): number {
  const near = clear.slice(Math.max(0, at - FILL.sections), at + FILL.sections + 1).flat();
  const weights = near.map(({ sight }) => sight.sine ** 4);
  const mean = sumOf(near.map(({ strays }, each) => weights[each] * strays[1])) / sumOf(weights);
  return mean < 0 ? mean * (1 - Math.exp(-((mean / FILL.doubt) ** 4))) : 0;
}

/** The diameter's second difference, over two sections to each side. */
function bendMm(sections: readonly number[][], at: number): number {
  const [before, own, after] = [at - 2, at, at + 2].map(
    (each) => (sections[each] ?? sections[at])[ELLIPSE.radius],
  );
  return 2 * Math.abs(before + after - 2 * own);
}

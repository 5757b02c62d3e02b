import { distance } from '../../../geometry';
import { meanOf } from '../../../math';
import type { Estimate } from '../estimate';
import { toFinding, type StenosisFinding } from '../report-lists';
import type { Aneurysm, Segment, Stenosis } from '../results';
import type { Scene } from '../scene';
import { MARKER_SECTIONS, Shoulders } from './reference';
import { narrowestOf, stenosisAt } from './stenosis';
import { LEAST_REFERENCE_PX, type Artery } from './survey';

/** Healthy arteries vary by less. The interval's lower end must clear the second figure. */
const LISTED_PERCENT = { value: 25, lowerEnd: 18 };
/** Of the sections from marker to marker. */
const LEAST_CLEAR = 0.6;
/** Of the nodes' confidence, which dips where a narrowing holds little iodine. */
const LEAST_MEAN_CONFIDENCE = 0.6;
/** A finding's segment reaches this many sections further, which leaves room to drag the markers. */
const BEYOND_MARKERS = 8;

/** The narrowings of the sure, wide and well-seen arteries, the most severe first. */
export function findNarrowings(
  scene: Scene,
  arteries: readonly Artery[],
  sacs: readonly Aneurysm[],
): StenosisFinding[] {
  const leastMm = LEAST_REFERENCE_PX * scene.mmPerPixel;
  const findings = arteries.flatMap(({ knots, segment }) => {
    return narrowingsIn(segment).flatMap(({ stenosis, ends }) => {
      const { sections } = segment;
      const stretch = sections.slice(ends[0], ends[1] + 1);
      const [first, last] = ends.map((at) =>
        Math.round((at * (knots.length - 1)) / (sections.length - 1)),
      );
      // Beside a sac, a healthy parent would pass for a narrowing.
      const meetsSac = sacs.some(({ position, maximalDiameterMm }) =>
        stretch.some(({ ellipse }) => distance(ellipse.centre, position) < maximalDiameterMm.value),
      );
      const isListed =
        !meetsSac &&
        stenosis.referenceDiameterMm.value >= leastMm &&
        meanOf(stretch.map(({ isClear }) => Number(isClear))) >= LEAST_CLEAR &&
        meanOf(knots.slice(first, last + 1).map((knot) => knot.confidence)) >=
          LEAST_MEAN_CONFIDENCE;
      const { lesion } = stenosis;
      return isListed && lesion ? [describe(segment, stenosis, lesion.lengthMm, ends)] : [];
    });
  });
  return findings.sort((a, b) => b.diameterStenosisPercent - a.diameterStenosisPercent);
}

function narrowingsIn(segment: Segment): { stenosis: Stenosis; ends: number[] }[] {
  const { sections } = segment;
  const shoulders = new Shoulders(sections);
  const depths = sections.map((_, at) => shoulders.depthAt(at));
  const found: { stenosis: Stenosis; ends: number[] }[] = [];
  for (;;) {
    const deepest = Math.max(...depths);
    if (!(100 * deepest >= LISTED_PERCENT.lowerEnd)) return found;
    const at = depths.indexOf(deepest);
    const ends = shoulders.markersRound(at);
    const throat = narrowestOf(sections, [at - MARKER_SECTIONS, at + MARKER_SECTIONS]);
    depths.fill(0, ends[0], ends[1] + 1);
    const stenosis = stenosisAt(segment, 'diameter', { throat, ends });
    const { value, interval95 } = stenosis.percent;
    const isNew = found.every((other) => other.stenosis.section !== stenosis.section);
    const isSure =
      [throat, ...ends].every((each) => sections[each].isClear) &&
      interval95[0] >= LISTED_PERCENT.lowerEnd;
    if (isNew && isSure && value >= LISTED_PERCENT.value) found.push({ stenosis, ends });
  }
}

function describe(
  { sections, scale }: Segment,
  stenosis: Stenosis,
  lengthMm: Estimate,
  ends: readonly number[],
): StenosisFinding {
  const { ellipse, isShapeAssumed } = sections[stenosis.section];
  const { gradedDiameterMm: minimalDiameterMm, referenceDiameterMm } = stenosis;
  const { diameterStenosisPercent, areaStenosisPercent } = stenosis;
  return {
    ...toFinding(
      { position: ellipse.centre, isShapeAssumed, scale },
      {
        minimalDiameterMm,
        referenceDiameterMm,
        diameterStenosisPercent,
        areaStenosisPercent,
        lengthMm,
        majorAxisMm: ellipse.majorMm,
        minorAxisMm: ellipse.minorMm,
      },
    ),
    from: sections[Math.max(0, ends[0] - BEYOND_MARKERS)].ellipse.centre,
    to: sections[Math.min(sections.length - 1, ends[1] + BEYOND_MARKERS)].ellipse.centre,
  };
}

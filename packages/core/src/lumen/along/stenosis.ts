import { clamp, median } from '../../image';
import { bestOf, sumOf } from '../../numerics';
import { estimate, mapEstimate } from '../estimate';
import type { StenosisRequest } from '../requests';
import type { DiameterPlot, Gauge, Stenosis } from '../results';
import { widthEstimate } from './sections';

type Markers = Stenosis['markers'];

/** A marker reads the mean over this many sections to each side. */
const MARKER_SECTIONS = 3;
/** Neighbouring sections' errors go together, so a marker's mean is worth about two of them. */
const MARKER_SAMPLES = 2;
/** A lesion ends where it has lost only this share of what its narrowest section has. */
const LESION_EDGE = 0.1;
/** The healthy calibre is sought within this many sections, about 15 mm, on each side. */
const SHOULDER_SECTIONS = 32;
/** A chosen marker stands this share of the lesion's length, and its own reach, beyond the lesion. */
const MARKER_CLEARANCE = 0.2;
/** A lesion's edges are shallow, so each is in doubt by about this share of its length. */
const LENGTH_SD_SHARE = 0.04;
/** Markers are held in order, with a section between them. */
const LEAST_APART = 2;

const diameterOf = ({ diameterMm }: Gauge): number => diameterMm.value;

/** The worst narrowing between the markers. It reads only the plot, so markers move at no cost. */
export function assessStenosis(plot: DiameterPlot, { rule, markers }: StenosisRequest): Stenosis {
  const { sections } = plot;
  const depths = narrowingDepths(sections);
  const deepest = bestOf([...depths.keys()], (at) => depths[at]);
  const ends = markers
    ? [markers.proximalMm, markers.distalMm].map((mm) => sectionAt(sections, mm))
    : chooseMarkers(sections, deepest);
  const first = Math.min(...ends, sections.length - 1 - LEAST_APART);
  return stenosisBetween(plot, rule, [first, Math.max(...ends, first + LEAST_APART)]);
}

/** For each section, the share by which it is narrower than the vessel on both sides of it. */
export function narrowingDepths(sections: readonly Gauge[]): number[] {
  const steady = steadyDiameters(sections);
  return sections.map((section, at) => {
    const shoulderMm = Math.min(...shouldersOf(steady, at));
    return Math.max(-1, 1 - (diameterOf(section) + section.noiseMm) / shoulderMm);
  });
}

/** For each section, the usual diameter on the wider of its two sides; NaN near the ends. */
export function calibresBeside(sections: readonly Gauge[]): number[] {
  const diameters = sections.map(diameterOf);
  return sections.map((_, at) =>
    Math.max(
      median(
        diameters.slice(Math.max(0, at - SHOULDER_SECTIONS), Math.max(0, at - MARKER_SECTIONS)),
      ),
      median(diameters.slice(at + MARKER_SECTIONS + 1, at + SHOULDER_SECTIONS + 1)),
    ),
  );
}

/** The sections for the two markers: just clear of the narrowing round `throat`, and well seen. */
export function chooseMarkers(sections: readonly Gauge[], throat: number): number[] {
  const steady = steadyDiameters(sections);
  const throatMm = diameterOf(sections[throat]);
  const shoulders = shouldersOf(steady, throat);
  return [-1, 1].map((way, side) => {
    // Half-way up, a wall is steep and its place is plain. The lesion ends about twice as far out.
    let half = throat;
    while (sections[half + way] && steady[half] < (throatMm + Math.min(...shoulders)) / 2) {
      half += way;
    }
    const reach = 2 * Math.abs(half - throat) * (1 + MARKER_CLEARANCE) + MARKER_SECTIONS;
    const wanted = clamp(throat + way * Math.round(reach), 0, sections.length - 1);
    const beyond = [...sections.keys()].filter(
      (at) => (at - wanted) * way >= 0 && Math.abs(at - throat) <= reach + SHOULDER_SECTIONS,
    );
    const isHealthy = (at: number): boolean =>
      sections[at].isWellSeen && steady[at] > (throatMm + shoulders[side]) / 2;
    const healthy = beyond.filter(isHealthy);
    return healthy.length ? bestOf(healthy, (at) => -Math.abs(at - wanted)) : wanted;
  });
}

export function stenosisBetween(
  { sections, sharedError }: DiameterPlot,
  rule: Stenosis['rule'],
  [first, last]: readonly number[],
): Stenosis {
  const markers: Markers = {
    proximalMm: sections[first].distanceMm,
    distalMm: sections[last].distanceMm,
  };
  const [proximal, distal] = [first, last].map((at) => readMarker(sections, at));
  const shareAt = ({ distanceMm }: Gauge): number =>
    (distanceMm - markers.proximalMm) / (markers.distalMm - markers.proximalMm);
  const mix = (share: number): number => proximal.mm + share * (distal.mm - proximal.mm);
  const referenceLineMm = sections.map((section) => mix(clamp(shareAt(section), 0, 1)));
  const between = [...sections.keys()].slice(first, last + 1);
  const throat = bestOf(
    between,
    (at) => -(diameterOf(sections[at]) + sections[at].noiseMm) / referenceLineMm[at],
  );

  const narrowest = sections[throat];
  const share = rule === 'wasid' ? 0 : rule === 'nascet' ? 1 : shareAt(narrowest);
  const [minimalMm, referenceMm] = [diameterOf(narrowest), mix(share)];
  const referenceSd = Math.hypot((1 - share) * proximal.sd, share * distal.sd);
  const left = minimalMm / referenceMm;
  const leftSd =
    Math.hypot(narrowest.noiseMm, left * referenceSd, (1 - left) * sharedError.diameterMm) /
    referenceMm;
  const byDiameter = estimate(100 * (1 - left), 100 * leftSd, -Infinity, 100);
  const byArea = mapEstimate(byDiameter, (percent) => 100 * (1 - (1 - percent / 100) ** 2));

  const losses = sections.map((section, at) => referenceLineMm[at] - diameterOf(section));
  const [fromMm, toMm] = [first, last].map((end) => lesionEdge(sections, losses, throat, end));
  const lengthMm = toMm - fromMm;
  const shallowness = Math.min(
    1,
    Math.hypot(narrowest.noiseMm, referenceSd) / Math.abs(losses[throat]),
  );
  const poorlySeen = Object.entries({
    'narrowest section': throat,
    'proximal marker': first,
    'distal marker': last,
  }).filter(([, at]) => !sections[at].isWellSeen);
  return {
    rule,
    percent: rule === 'area' ? byArea : byDiameter,
    section: throat,
    minimalDiameterMm: narrowest.diameterMm,
    referenceDiameterMm: widthEstimate(referenceMm, referenceSd, sharedError),
    diameterStenosisPercent: byDiameter,
    areaStenosisPercent: byArea,
    lengthMm: estimate(lengthMm, lengthMm * Math.hypot(LENGTH_SD_SHARE, shallowness)),
    lesion: { fromMm, toMm },
    markers,
    referenceLineMm,
    warnings: poorlySeen.map(([name]) => `The ${name} is overlapped, or runs along a beam.`),
  };
}

function sectionAt(sections: readonly Gauge[], distanceMm: number): number {
  return bestOf([...sections.keys()], (at) => -Math.abs(sections[at].distanceMm - distanceMm));
}

function around<Item>(items: readonly Item[], at: number): Item[] {
  return items.slice(Math.max(0, at - MARKER_SECTIONS), at + MARKER_SECTIONS + 1);
}

function steadyDiameters(sections: readonly Gauge[]): number[] {
  return sections.map((_, at) => median(around(sections, at).map(diameterOf)));
}

/** Next to nothing at the plot's ends, where a vessel that fades out would pass for a narrowing. */
function shouldersOf(steady: readonly number[], at: number): number[] {
  return [
    steady.slice(Math.max(0, at - SHOULDER_SECTIONS), Math.max(0, at - MARKER_SECTIONS)),
    steady.slice(at + MARKER_SECTIONS + 1, at + SHOULDER_SECTIONS + 1),
  ].map((side) => Math.max(Number.MIN_VALUE, ...side));
}

function readMarker(sections: readonly Gauge[], at: number): { mm: number; sd: number } {
  const near = around(sections, at);
  const weights = near.map(({ noiseMm }) => 1 / noiseMm ** 2);
  const total = sumOf(weights);
  const mm = sumOf(near.map((section, each) => weights[each] * diameterOf(section))) / total;
  return { mm, sd: Math.sqrt(near.length / total / MARKER_SAMPLES) };
}

function lesionEdge(
  sections: readonly Gauge[],
  losses: readonly number[],
  throat: number,
  end: number,
): number {
  const [way, edge] = [Math.sign(end - throat), LESION_EDGE * losses[throat]];
  let at = throat;
  while (at !== end && losses[at + way] > edge) at += way;
  if (at === end || edge <= 0) return sections[at].distanceMm;
  const share = (losses[at] - edge) / (losses[at] - losses[at + way]);
  return (
    sections[at].distanceMm + share * (sections[at + way].distanceMm - sections[at].distanceMm)
  );
}

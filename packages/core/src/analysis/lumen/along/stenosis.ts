import { clamp } from '../../../image';
import { bestOf } from '../../../math';
import { estimate, mapEstimate } from '../estimate';
import type { StenosisRequest } from '../requests';
import type { DiameterPlot, Gauge, Markers, Stenosis } from '../results';
import { around, diameterOf, readMarker, Shoulders } from './reference';
import { widthEstimate } from './sections';
import { wasidReference } from './wasid';

/** A lesion ends where it has lost only this share of what its narrowest section has. */
const LESION_EDGE = 0.1;
/** A healthy artery's calibre wanders by less than this share. */
const LEAST_LESION = 0.15;
/** A narrowing lies at least this share under the vessel on both of its sides. */
const LEAST_DEPTH = 0.05;
/** A lesion's edges are shallow, so each is in doubt by about this share of its length. */
const LENGTH_SD_SHARE = 0.04;
/** Markers are held in order, with a section between them. */
const LEAST_APART = 2;

/** A section to grade, and the sections of its two markers. */
interface Graded {
  throat: number;
  ends: readonly number[];
  /** The vessel is wider on one side only, as where it ends or leaves a trunk. */
  lacksReference?: boolean;
  /** The user has placed the markers. */
  isMarked?: boolean;
}

const indicesOf = ([first, last]: readonly number[]): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

export const narrowestOf = (sections: readonly Gauge[], within: readonly number[]): number =>
  bestOf(indicesOf(within), (at) => -diameterOf(sections[at]));

/** The worst narrowing between the clicks. It reads only the plot, so markers move at no cost. */
export function assessStenosis(plot: DiameterPlot, { rule, markers }: StenosisRequest): Stenosis {
  const graded = markers ? gradedBetween(plot, rule, plotted(plot, markers)) : worstOf(plot);
  return stenosisAt(plot, rule, { ...graded, isMarked: markers !== undefined });
}

/** A request's markers run along its own line, and a plot's along the flow. It turns either into the other. */
export function plotted({ isReversed, lengthMm }: DiameterPlot, markers: Markers): Markers {
  if (!isReversed) return markers;
  return {
    proximalMm: lengthMm.value - markers.distalMm,
    distalMm: lengthMm.value - markers.proximalMm,
  };
}

/** Of the dips between the clicks, the deepest. Its healthy places may lie outside them. */
function worstOf({ sections, clicked }: DiameterPlot): Graded {
  const shoulders = new Shoulders(sections);
  const inside = indicesOf(clicked);
  const dips = inside
    .filter((throat, at) =>
      around(inside, at).every(
        (other) => diameterOf(sections[other]) >= diameterOf(sections[throat]),
      ),
    )
    .map((throat) => {
      // A click on a lesion's flank leaves its bottom outside.
      const lowest = bottomFrom(sections, throat);
      const bottom = shoulders.depthAt(lowest) > shoulders.depthAt(throat) ? lowest : throat;
      const ends = inOrder(sections, shoulders.markersRound(bottom));
      const { lineMm } = referenceBetween(sections, ends);
      const loss = 1 - diameterOf(sections[throat]) / lineMm[throat];
      const lowerMm = Math.min(...ends.map((end) => readMarker(sections, end).mm));
      const isSunk =
        Math.min(shoulders.depthAt(bottom), 1 - diameterOf(sections[bottom]) / lowerMm) >=
        LEAST_DEPTH;
      const lacksReference = !isSunk && Math.abs(loss) > 2 * LEAST_DEPTH;
      const doubt = sections[throat].noiseMm / lineMm[throat];
      const depth = lacksReference
        ? -Infinity
        : (isSunk ? loss : Math.min(loss, LEAST_DEPTH, shoulders.depthAt(bottom))) - doubt;
      return { throat, ends, lacksReference, depth };
    });
  const worst = bestOf(dips, ({ depth }) => depth);
  const narrowest = bestOf(dips, ({ throat }) => -diameterOf(sections[throat]));
  const { noiseMm, diameterMm } = sections[narrowest.throat];
  return worst.depth - narrowest.depth > (2 * noiseMm) / diameterMm.value ? worst : narrowest;
}

function bottomFrom(sections: readonly Gauge[], start: number): number {
  const next = bestOf(around([...sections.keys()], start), (at) => -diameterOf(sections[at]));
  const isLower = diameterOf(sections[next]) < diameterOf(sections[start]);
  return isLower ? bottomFrom(sections, next) : start;
}

/** Between the user's markers, and between the clicks too unless the markers have left them. */
function gradedBetween(
  { sections, clicked }: DiameterPlot,
  rule: Stenosis['rule'],
  { proximalMm, distalMm }: Markers,
): Graded {
  const ends = inOrder(
    sections,
    [proximalMm, distalMm].map((mm) => sectionAt(sections, mm)),
  );
  const shared = [Math.max(ends[0], clicked[0]), Math.min(ends[1], clicked[1])];
  const within = shared[0] <= shared[1] ? shared : ends;
  const { lineMm } = referenceBetween(sections, ends);
  const leftAt = (at: number): number => diameterOf(sections[at]) / lineMm[at];
  const worst = bestOf(indicesOf(within), (at) => -leftAt(at));
  const narrowest = narrowestOf(sections, within);
  const isAsBad = leftAt(narrowest) - leftAt(worst) < sections[worst].noiseMm / lineMm[worst];
  return { throat: isAsBad || rule === 'wasid' || rule === 'nascet' ? narrowest : worst, ends };
}

function inOrder(sections: readonly Gauge[], ends: readonly number[]): number[] {
  const first = Math.min(...ends, sections.length - 1 - LEAST_APART);
  return [first, Math.max(...ends, first + LEAST_APART)];
}

function referenceBetween(
  sections: readonly Gauge[],
  ends: readonly number[],
): { shares: number[]; lineMm: number[]; at: (share: number) => { mm: number; sd: number } } {
  const [proximal, distal] = ends.map((end) => readMarker(sections, end));
  const [fromMm, toMm] = ends.map((end) => sections[end].distanceMm);
  const at = (share: number): { mm: number; sd: number } => ({
    mm: proximal.mm + share * (distal.mm - proximal.mm),
    sd: Math.hypot((1 - share) * proximal.sd, share * distal.sd),
  });
  const shares = sections.map(({ distanceMm }) =>
    clamp((distanceMm - fromMm) / (toMm - fromMm), 0, 1),
  );
  return { shares, lineMm: shares.map((share) => at(share).mm), at };
}

export function stenosisAt(
  plot: DiameterPlot,
  rule: Stenosis['rule'],
  { throat, ends, lacksReference: isOneSided = false, isMarked }: Graded,
): Stenosis {
  const { sections, clicked, sharedError } = plot;
  const [first, last] = ends;
  const { shares, lineMm, at } = referenceBetween(sections, ends);
  const graded = sections[throat];
  const losses = sections.map((section, each) => lineMm[each] - diameterOf(section));
  const bottom = clicked.includes(throat)
    ? clamp(bottomFrom(sections, throat), first, last)
    : throat;
  const [fromMm, toMm] = ends.map((end) => lesionEdge(sections, losses, bottom, end));
  const byWasid = rule === 'wasid' && !isMarked ? wasidReference(plot, [fromMm, toMm]) : null;
  const reference = byWasid ?? at(rule === 'wasid' ? 0 : rule === 'nascet' ? 1 : shares[throat]);
  // A narrowed origin has a trunk on one side, and WASID then looks to the other.
  const lacksReference = isOneSided && !(byWasid && plot.artery && byWasid.taken !== 'proximal');
  const left = diameterOf(graded) / reference.mm;
  const leftSd =
    Math.hypot(graded.noiseMm, left * reference.sd, (1 - left) * sharedError.diameterMm) /
    reference.mm;
  // What is wider than its reference has no stenosis.
  const byDiameter = mapEstimate(
    estimate(100 * (1 - left), 100 * leftSd, -Infinity, 100),
    (percent) => Math.max(0, percent),
  );
  const byArea = mapEstimate(byDiameter, (percent) => 100 * (1 - (1 - percent / 100) ** 2));

  const shallowness = Math.hypot(graded.noiseMm, at(shares[throat]).sd) / losses[bottom];
  const lengthSd = (toMm - fromMm) * Math.hypot(LENGTH_SD_SHARE, shallowness);
  const isLesion =
    !isOneSided &&
    losses[bottom] >= Math.max(LEAST_LESION * lineMm[bottom], 2 * sections[bottom].noiseMm);
  const poorlySeen = Object.entries({
    'narrowest section': throat,
    'proximal marker': first,
    'distal marker': last,
  }).filter(([, each]) => !sections[each].isWellSeen);
  const narrowsOn = isLesion && losses[bottom] - losses[throat] > 2 * graded.noiseMm;
  return {
    rule,
    percent: rule === 'area' ? byArea : byDiameter,
    section: throat,
    lacksReference,
    gradedDiameterMm: graded.diameterMm,
    referenceDiameterMm: widthEstimate(reference.mm, reference.sd, sharedError),
    ...(rule === 'wasid' && { wasid: byWasid?.taken ?? 'marker' }),
    diameterStenosisPercent: byDiameter,
    areaStenosisPercent: byArea,
    lesion:
      isLesion && losses[throat] > LESION_EDGE * losses[bottom]
        ? { fromMm, toMm, lengthMm: estimate(toMm - fromMm, lengthSd) }
        : null,
    markers: { proximalMm: sections[first].distanceMm, distalMm: sections[last].distanceMm },
    referenceLineMm: lineMm,
    warnings: [
      ...poorlySeen.map(([name]) => `The ${name} is overlapped, or runs along a beam.`),
      ...(narrowsOn ? ['The vessel narrows further beyond the clicks.'] : []),
    ],
  };
}

export function sectionAt(sections: readonly Gauge[], distanceMm: number): number {
  return bestOf([...sections.keys()], (at) => -Math.abs(sections[at].distanceMm - distanceMm));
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

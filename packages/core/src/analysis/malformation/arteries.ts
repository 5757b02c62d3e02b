import { chanceOf } from './chance';
import { stubOf, type Crossing } from './crossings';
import type { VesselRole } from './malformation';
import type { Passage } from './passages';
import type { Surroundings } from './surroundings';

/** Inflows that fork from each other within this length are one artery. */
const ONE_ARTERY_MM = 14;
/** An artery passes if it keeps half of its width, and as surely as the logarithm is spreads away. */
const KEPT_WIDTH = { share: 0.5, spread: 0.12 };
/** A feeder is about half as wide as its vein. At this share it may as well be a twig that was lost. */
const FEEDER_WIDTH = { share: 0.26, spread: 0.17 };
/** The gap between its wall and the nidus at which an artery may as well touch it as not, if it passes or ends. */
const TOUCHING = { passingMm: 2, endingMm: 6, spreadMm: 0.6 };
/** Blood flow goes with the cube of a radius. An artery that goes on keeps this share for itself. */
const KEPT_FLOW_SHARE = 0.6;
/** An artery that is less likely than this is not listed. */
const LEAST_CONFIDENCE = 0.1;

export interface Artery {
  role: Exclude<VesselRole, 'drainingVein'>;
  inflow: Crossing;
  /** The widest way by which it goes on. */
  passage: Passage | null;
  confidence: number;
}

interface Candidate extends Pick<Artery, 'inflow' | 'passage'> {
  /** That it is a true vessel which touches the nidus. */
  touches: number;
  passes: number;
}

/** Those that end in the nidus feed it. So does one that goes on, if the others are too small to. */
export function classArteries(
  around: Surroundings,
  inflows: readonly Crossing[],
  passages: { offered: readonly Passage[]; drawn: readonly Passage[] },
  veinRadiusMm: number,
): Artery[] {
  const candidates = grouped(around, inflows).map((group) => candidateOf(around, group, passages));
  const widestMm = Math.max(veinRadiusMm, ...inflows.map(({ radiusMm }) => radiusMm));
  const flows = candidates.map(
    ({ inflow, touches, passes }) =>
      touches * inflow.radiusMm ** 3 * (1 - KEPT_FLOW_SHARE * passes),
  );
  const totalFlow = flows.reduce((sum, flow) => sum + flow, Number.MIN_VALUE);
  const hasEnding = candidates.some(({ passes, passage }) => passes <= 0.5 || !passage);
  return candidates
    .map(({ inflow, passage, touches, passes }, at): Artery => {
      const share = flows[at] / totalFlow;
      const wideEnough = chanceOf(
        Math.log(inflow.radiusMm / widestMm / FEEDER_WIDTH.share) / FEEDER_WIDTH.spread,
      );
      const isMainSource = share > 0.5 || (!hasEnding && flows[at] === Math.max(...flows));
      if (passage && passes > 0.5 && !isMainSource) {
        return {
          role: 'inPassage',
          inflow,
          passage,
          confidence: touches * passes * Math.sqrt(passage.outflow.confidence) * (1 - share ** 2),
        };
      }
      const feeds = 1 - passes * (1 - share);
      return { role: 'feeder', inflow, passage, confidence: touches * wideEnough * feeds };
    })
    .filter(({ confidence }) => confidence >= LEAST_CONFIDENCE);
}

/** In each group the widest comes first. */
function grouped(around: Surroundings, inflows: readonly Crossing[]): Crossing[][] {
  const groups: { members: Crossing[]; stem: Set<number> }[] = [];
  for (const inflow of inflows.toSorted((a, b) => b.radiusMm - a.radiusMm)) {
    const stem = around.startOf(inflow.course, ONE_ARTERY_MM);
    const group = groups.find((other) => stem.some((at) => other.stem.has(at)));
    if (group) group.members.push(inflow);
    else groups.push({ members: [inflow], stem: new Set(stem) });
  }
  return groups.map(({ members }) => members);
}

function candidateOf(
  around: Surroundings,
  group: readonly Crossing[],
  { offered, drawn }: Parameters<typeof classArteries>[2],
): Candidate {
  const isOwn = ({ inflow }: Passage): boolean => group.includes(inflow);
  const [widest] = group;
  const [passage = null] = drawn
    .filter(isOwn)
    .sort((a, b) => b.outflow.radiusMm - a.outflow.radiusMm);
  // Each outflow is another chance to go on; the group's inflows are rivals for each.
  const chances = new Map<Crossing, number>();
  for (const { outflow, chance } of offered.filter(isOwn)) {
    chances.set(outflow, (chances.get(outflow) ?? 0) + chance);
  }
  let ends = 1;
  for (const [{ radiusMm }, chance] of chances) {
    const kept = Math.log(radiusMm / widest.radiusMm / KEPT_WIDTH.share) / KEPT_WIDTH.spread;
    ends *= 1 - chance * chanceOf(kept);
  }
  const stubs = group.flatMap((inflow) => stubOf(around, inflow));
  const gapMm =
    Math.min(passage?.outsideMm ?? Infinity, ...stubs.map((at) => around.outsideMm[at])) -
    widest.radiusMm;
  const inflow = ends < 0.5 && passage ? passage.inflow : widest;
  const touches = chanceOf(
    (TOUCHING[ends < 0.5 ? 'passingMm' : 'endingMm'] - gapMm) / TOUCHING.spreadMm,
  );
  return { inflow, passage, touches: inflow.confidence * touches, passes: 1 - ends };
}

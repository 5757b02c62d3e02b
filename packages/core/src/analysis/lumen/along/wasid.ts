import { distance } from '../../../geometry';
import { bestOf, distancesBy, median, percentile } from '../../../math';
import { VESSEL_TYPE, wayToRoot, type VesselNode } from '../../../vessel';
import type { DiameterPlot, Segment, StandIn, WasidReference } from '../results';
import type { Scene } from '../scene';
import { diameterOf, MARKER_SECTIONS, readMarker } from './reference';
import { follow } from './routes';

// The reference of Samuels et al., AJNR 21 (2000) 643-646.

/** Along the carotid, from its tip. */
const CAROTID_MM = { petrous: [45, 70], cervical: [75, 95] } as const;
/** Of the feeding artery, counted back from where the narrowed one leaves it. */
const FEEDING_MM = [3, 10] as const;
/** A stretch that is narrower than this share of the next choice is diseased too. */
const HEALTHY_SHARE = 0.75;
/** Further from a lesion, an artery has tapered or branched. */
const REACH_MM = 15;
/** A normal part is at most this much wider than its stretch usually is. More is a fork or a sac. */
const WIDEST = 1.1;
/** Of a diameter that is read from the tree, as a share. */
const TREE_SD = 0.05;

/** What the tree's names say of the artery in which a segment's middle lies. */
export function arteryForWasid(
  scene: Scene,
  middle: number,
  { sections }: Segment,
): DiameterPlot['artery'] {
  const { nodes } = scene;
  const { type, naming } = nodes[middle];
  if (!naming) return undefined;
  const isOwn = (node: VesselNode): boolean =>
    node.type === type &&
    (type !== VESSEL_TYPE.vertebrobasilar || node.naming?.name === naming.name);
  const onward = follow(scene, middle);
  const tip = onward[onward.findIndex((at) => !isOwn(nodes[at])) - 1] as number | undefined;
  const way = wayToRoot(scene, tip ?? middle).map((at) => nodes[at]);
  const alongMm = distancesBy(way, (a, b) => distance(a.position, b.position));
  const widthOver = (
    taken: StandIn['taken'],
    [fromMm, toMm]: readonly number[],
  ): StandIn | undefined => {
    const radiiMm = way
      .filter((_, at) => alongMm[at] >= fromMm && alongMm[at] <= toMm)
      .map(({ radiusMm }) => radiusMm);
    const mm = 2 * percentile(radiiMm, 0.8);
    return radiiMm.length ? { taken, mm, sd: TREE_SD * mm } : undefined;
  };
  const before = way.findIndex((node) => !isOwn(node));
  if (type === VESSEL_TYPE.ica && tip !== undefined) {
    const [petrous, cervical] = (['petrous', 'cervical'] as const).map((part) =>
      widthOver(part, CAROTID_MM[part]),
    );
    const fromTipMm = alongMm[way.indexOf(nodes[middle])];
    const isPetrousWell = petrous && !(cervical && petrous.mm < HEALTHY_SHARE * cervical.mm);
    if (fromTipMm < CAROTID_MM.petrous[1])
      return {
        originMm: -Infinity,
        standIn: fromTipMm < CAROTID_MM.petrous[0] && isPetrousWell ? petrous : cervical,
      };
  }
  if (before < 0) return undefined;
  const origin = bestOf(sections, ({ ellipse }) => -distance(ellipse.centre, way[before].position));
  return {
    originMm: origin.distanceMm,
    standIn: widthOver(
      'feeding',
      FEEDING_MM.map((mm) => alongMm[before] + mm),
    ),
  };
}

/** The widest normal part before a lesion; beyond it where the origin is diseased; else the feeding artery's end. Null if there is none. */
export function wasidReference(
  { sections, artery }: DiameterPlot,
  [fromMm, toMm]: readonly number[],
): { taken: WasidReference; mm: number; sd: number } | null {
  if (artery?.standIn && artery.standIn.taken !== 'feeding') return artery.standIn;
  const widestBetween = (firstMm: number, lastMm: number): { mm: number; sd: number } | null => {
    const within = [...sections.keys()].filter(
      (at) => sections[at].distanceMm > firstMm && sections[at].distanceMm < lastMm,
    );
    const usualMm = median(within.map((at) => diameterOf(sections[at])));
    const readings = within
      .slice(MARKER_SECTIONS, -MARKER_SECTIONS)
      .filter((at) => sections[at].isWellSeen)
      .map((at) => readMarker(sections, at))
      .filter(({ mm }) => mm <= WIDEST * usualMm);
    return readings.length ? bestOf(readings, ({ mm }) => mm) : null;
  };
  const [proximal, distal] = [
    widestBetween(Math.max(artery?.originMm ?? -Infinity, fromMm - REACH_MM), fromMm),
    widestBetween(toMm, toMm + REACH_MM),
  ];
  if (proximal && !(distal && proximal.mm < HEALTHY_SHARE * distal.mm))
    return { taken: 'proximal', ...proximal };
  return distal ? { taken: 'distal', ...distal } : (artery?.standIn ?? null);
}

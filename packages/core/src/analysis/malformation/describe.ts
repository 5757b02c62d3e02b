import { meanOver } from '../../math';
import { VESSEL_ROLES } from '../../trace';
import {
  longestAmong,
  volumeMm3Of,
  wallOf,
  fillingOf,
  wayConfidences,
  type VesselTree,
} from '../../vessel';
import { isDoubtful, type Malformation, type MalformationVessel } from './malformation';
import type { MarkedNidus } from './marked-nidus';

/** Where the contrast shows no nidus, the marks may be wrong, so no vessel's role is sure. */
const UNSEEN_TRUST = 0.7;

export function describeMalformation(
  { region, sizedBy, isSeen }: MarkedNidus,
  found: readonly Omit<MalformationVessel, 'number'>[],
  tree: VesselTree,
): Malformation {
  const isInletLate = fillingOf(tree) === 'lateInlet';
  const inletS = isInletLate ? null : (tree.nodes[0]?.arrivalS ?? null);
  const ways = wayConfidences(tree);
  const courseConfidence = (nodes: readonly number[]): number =>
    Math.min(
      ways[nodes[0]],
      meanOver(nodes, (at) => tree.nodes[at].confidence),
    );
  const byRole = VESSEL_ROLES.map((role) =>
    found
      .filter((vessel) => vessel.role === role)
      .sort((a, b) => b.confidence - a.confidence)
      .map((vessel, at) => ({
        ...vessel,
        number: at + 1,
        // A vein is told by the nidus that it drains, and an artery by where it comes from.
        confidence: Math.min(
          (isSeen || vessel.isStated ? 1 : UNSEEN_TRUST) * vessel.confidence,
          role === 'drainingVein' || vessel.isStated ? 1 : courseConfidence(vessel.nodes),
        ),
      })),
  );
  const [feeders, veins] = byRole;
  const [a, b, c] = region.halfLengthsMm.map((mm) => 2 * mm).sort((x, y) => y - x);
  const veinS = firstArrivalS(veins);
  const delayAfter = (timeS: number | null): number | null =>
    veinS === null || timeS === null ? null : veinS - timeS;
  const warnings = [
    sizedBy === 'marks' &&
      'The contrast shows no nidus of that size there, so its size is only that of the circles',
    sizedBy === 'outlines' &&
      !isSeen &&
      'The contrast shows no nidus of that size within the outlines',
    isInletLate && 'Arteries fill before the inlet, so no time is counted from it',
    !feeders.length && 'No feeding artery could be followed to the nidus',
    !veins.length && 'No draining vein could be followed from the nidus',
    feeders.some(({ goesOn }) => goesOn) &&
      'A feeding artery goes on beyond the nidus, and may supply the brain too',
  ];
  return {
    centre: region.centre,
    diametersMm: [region.form ? Math.max(b, longestAmong(wallOf(region))) : a, b, c],
    volumeMm3: region.form ? volumeMm3Of(region) : (Math.PI / 6) * a * b * c,
    sizedBy,
    vessels: byRole.flat(),
    veinDelayS: {
      afterInlet: delayAfter(inletS),
      afterFeeders: delayAfter(firstArrivalS(feeders)),
    },
    warnings: warnings.filter((warning) => warning !== false),
  };
}

/** Of the sure vessels, or else of the likeliest, which comes first. */
function firstArrivalS(vessels: readonly MalformationVessel[]): number | null {
  const trusted = vessels.filter((vessel, at) => at === 0 || !isDoubtful(vessel));
  const timesS = trusted.flatMap(({ arrivalS }) => arrivalS ?? []);
  return timesS.length ? Math.min(...timesS) : null;
}

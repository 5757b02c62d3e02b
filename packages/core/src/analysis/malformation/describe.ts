import { fillingOf, wayConfidences, type VesselTree } from '../../vessel';
import {
  isDoubtful,
  VESSEL_ROLES,
  type Malformation,
  type MalformationVessel,
} from './malformation';
import type { MarkedNidus } from './marked-nidus';

/** Where the contrast shows no nidus, the marks may be wrong, so no vessel's role is sure. */
const TRUST = { contrast: 1, marks: 0.7 };

export function describeMalformation(
  { region, sizedBy }: MarkedNidus,
  found: readonly Omit<MalformationVessel, 'number'>[],
  tree: VesselTree,
): Malformation {
  const isInletLate = fillingOf(tree) === 'lateInlet';
  const inletS = isInletLate ? null : (tree.nodes[0]?.arrivalS ?? null);
  const ways = wayConfidences(tree);
  const byRole = VESSEL_ROLES.map((role) =>
    found
      .filter((vessel) => vessel.role === role)
      .sort((a, b) => b.confidence - a.confidence)
      .map((vessel, at) => ({
        ...vessel,
        number: at + 1,
        // A vein is told by the nidus that it drains, and an artery by where it comes from.
        confidence: Math.min(
          TRUST[sizedBy] * vessel.confidence,
          role === 'drainingVein' ? 1 : ways[vessel.nodes[0]],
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
    isInletLate && 'Arteries fill before the inlet, so no time is counted from it',
    !feeders.length && 'No feeding artery could be followed to the nidus',
    !veins.length && 'No draining vein could be followed from the nidus',
    feeders.some(({ goesOn }) => goesOn) &&
      'A feeding artery goes on beyond the nidus, and may supply the brain too',
  ];
  return {
    centre: region.centre,
    diametersMm: [a, b, c],
    volumeMm3: (Math.PI / 6) * a * b * c,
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

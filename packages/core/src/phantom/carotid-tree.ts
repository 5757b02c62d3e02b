import { add, addScaled, distance, normalise, scale, type Vec3 } from '../geometry';
import { VESSEL_TYPE, type VesselTree } from '../vessel';
import { CAROTID_ARTERIES } from './carotid-anatomy';
import { isInsideSkull } from './head';
import { Random } from './random';
import { TreeBuilder } from './tree-builder';

/** Blood slows as the arteries narrow: 240 mm/s in the carotid, 60 mm/s in a twig. */
const SPEED_PER_RADIUS_PER_S = 120;
const LEAST_SPEED_MM_PER_S = 60;
/** How far a cortical artery strays from its course as it dips in and out of the sulci. */
const WINDING_MM = 2.2;
const SHORTEST_WINDING_CHORD_MM = 11;
/** The twigs leave from the outer half of an artery, one for every so many nodes. */
const NODES_PER_TWIG = 24;
const TWIG = { steps: 4, stepMm: 6, radiusShare: 0.75, tipRadiusMm: 0.25 };
/** The falx keeps the branches to their own side. */
const MIDLINE_CLEARANCE_MM = 2;

/** The arteries that one left carotid injection fills. The seed varies the small ones. */
export function carotidTree(seed: number): VesselTree {
  const random = new Random(seed);
  const [carotid] = CAROTID_ARTERIES;
  const tree = new TreeBuilder(carotid.course[0], carotid.radiusMm[0], VESSEL_TYPE.ica);
  const corticalArteries = CAROTID_ARTERIES.flatMap(({ course, radiusMm, type, cortical }) => {
    const vessel = tree.addVessel(tree.nearestNode(course[0]), {
      through: cortical ? wind(course, random) : course.slice(1),
      radiusMm,
      type,
      speedMmPerS: speedFor(radiusMm),
    });
    return cortical ? [vessel] : [];
  });
  for (const artery of corticalArteries) {
    for (let at = artery.length >> 1; at < artery.length; at += NODES_PER_TWIG) {
      addTwig(tree, artery[at], random);
    }
  }
  return { nodes: tree.nodes };
}

function speedFor([startMm, endMm]: readonly [number, number]): number {
  return Math.max(LEAST_SPEED_MM_PER_S, (SPEED_PER_RADIUS_PER_S * (startMm + endMm)) / 2);
}

/** The course after its first point, with a detour in the middle of each long stretch. */
function wind(course: readonly Vec3[], random: Random): Vec3[] {
  return course.slice(1).flatMap((end, index) => {
    if (distance(course[index], end) < SHORTEST_WINDING_CHORD_MM) return [end];
    const middle = scale(add(course[index], end), 0.5);
    return [addScaled(middle, random.direction(), WINDING_MM), end];
  });
}

function addTwig(tree: TreeBuilder, from: number, random: Random): void {
  const through: Vec3[] = [];
  let { position } = tree.nodes[from];
  let heading = tree.directionAt(from);
  // Steps that would leave the hemisphere are drawn again, within reason.
  for (let tries = 0; tries < 10 * TWIG.steps && through.length < TWIG.steps; tries++) {
    const turned = normalise(addScaled(heading, random.direction(), through.length ? 0.7 : 1.2));
    const next = addScaled(position, turned, TWIG.stepMm);
    if (next[0] < MIDLINE_CLEARANCE_MM || !isInsideSkull(next)) continue;
    through.push(next);
    [position, heading] = [next, turned];
  }
  const radiusMm = [TWIG.radiusShare * tree.nodes[from].radiusMm, TWIG.tipRadiusMm] as const;
  if (through.length) tree.addVessel(from, { through, radiusMm, speedMmPerS: speedFor(radiusMm) });
}

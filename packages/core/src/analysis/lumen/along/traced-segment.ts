import { InputError } from '../../../basics';
import {
  ANGLE_STEP_DEG,
  cross,
  distance,
  dot,
  normalise,
  separationDeg,
  subtract,
  tangentAlong,
} from '../../../geometry';
import { bestOf, spreadItems, sumOf } from '../../../math';
import { SURE, type VesselNode } from '../../../vessel';
import { estimate, mapEstimate } from '../estimate';
import { distancesOf } from '../fit/stations';
import type { Section, Segment } from '../results';
import type { Scene } from '../scene';
import { sharedErrorAt, widthEstimate } from './sections';
import { LEAST_SECTIONS } from './segment';
import type { TreeCourse } from './tree-course';

/** A radius that is less sure than this share of itself was carried over from its neighbours. */
const WELL_SEEN_SD = 0.1;
/** Errors in depth go together over about this length. */
const DEPTH_ERROR_MM = 5;

/** A stretch of a tree from nearby views, whose nodes hold all that its frames say of the lumen. */
export function tracedSegment(scene: Scene, { route, clickedMm }: TreeCourse): Segment {
  if (route.length < LEAST_SECTIONS)
    throw new InputError('Too little of this tube shows to measure it');
  const whole = route.map((node) => scene.nodes[node]);
  const positions = whole.map(({ position }) => position);
  const distancesMm = distancesOf(whole);
  const [first, last] = clickedMm.map((mm) =>
    bestOf([...whole.keys()], (at) => -Math.abs(distancesMm[at] - mm)),
  );
  const sharedError = sharedErrorAt(scene.mmPerPixel);
  const sections = whole.map(
    ({ position, radiusMm, radiusSdMm = radiusMm, isNotTube }, at): Section => {
      const noiseMm = 2 * (isNotTube ? radiusMm : radiusSdMm);
      const diameterMm = widthEstimate(2 * radiusMm, noiseMm, sharedError);
      const tangent = tangentAlong(positions, at);
      const across = normalise(cross(tangent, subtract(position, scene.planes[0].view.source)));
      return {
        distanceMm: distancesMm[at] - distancesMm[first],
        diameterMm,
        noiseMm,
        isWellSeen: noiseMm < WELL_SEEN_SD * diameterMm.value,
        ellipse: {
          centre: position,
          directions: [across, cross(tangent, across)],
          majorMm: diameterMm,
          minorMm: diameterMm,
        },
        areaMm2: mapEstimate(diameterMm, (mm) => (Math.PI * mm * mm) / 4),
        seenWidthsMm: [],
        isShapeAssumed: true,
        isClear: false,
        branch: null,
      };
    },
  );
  const [nodes, lengthMm] = [whole.slice(first, last + 1), sections[last].distanceMm];
  const sdMm = Math.hypot(
    scene.mmPerPixel,
    sharedError.scaleShare * lengthMm,
    ...depthErrorsMm(scene, nodes, lengthMm),
  );
  const warnings = [
    'Nearby views show one width, so each section is taken to be round.',
    nodes.some(({ confidence }) => confidence < SURE) &&
      'Part of this tube is doubtful in the reconstruction.',
    nodes.some(({ isNotTube }) => isNotTube) &&
      'Part of this stretch is not a tube, and has no diameter.',
  ].filter((warning) => warning !== false);
  return {
    scale: scene.scale,
    lengthMm: estimate(lengthMm, sdMm),
    sections,
    clicked: [first, last],
    sharedError,
    warnings,
  };
}

/** How the length changes with each point's depth, and with the rounding of the header's angles. */
function depthErrorsMm(
  { planes }: Scene,
  nodes: readonly VesselNode[],
  lengthMm: number,
): number[] {
  const corners = spreadItems(nodes, 1 + Math.ceil(lengthMm / DEPTH_ERROR_MM));
  const chords = corners.slice(1).map(({ position, depth }, at) => {
    const mm = distance(position, corners[at].position);
    const deepMm = depth ? dot(subtract(position, corners[at].position), depth.direction) : 0;
    return { deepMm, slope: mm && deepMm / mm };
  });
  const slopeAt = (at: number): number => chords[at]?.slope ?? 0;
  const spanDeg = Math.max(...planes.map(({ view }) => separationDeg(view, planes[0].view)));
  return [
    ...corners.map(({ depth }, at) => (depth?.sdMm ?? 0) * (slopeAt(at) - slopeAt(at - 1))),
    (sumOf(chords.map(({ deepMm, slope }) => deepMm * slope)) * ANGLE_STEP_DEG) / spanDeg,
  ];
}

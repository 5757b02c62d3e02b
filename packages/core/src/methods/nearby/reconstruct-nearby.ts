import { InputError } from '../../basics';
import { ANGLE_STEP_DEG, distance, type Vec3, type View } from '../../geometry';
import { median, percentile } from '../../math';
import {
  together,
  VESSEL_TYPE,
  type NonTube,
  type VesselNode,
  type VesselTree,
} from '../../vessel';
import { choosePieces, type Click } from './choose-pieces';
import { connect, type Piece } from './connect';
import { findStrands } from './find-strands';
import { findNonTubes, withoutCoils } from './non-tubes';
import { seeFrames } from './see-frames';
import type { NearbyFrame, Sight } from './sight';
import { spanDeg } from './span';
import { positionsOf, type Bead } from './strand';
import { RECONSTRUCT_NEARBY } from './tuning';

export interface NearbyOptions {
  /** What messages call the frames. */
  name: string;
  click?: Click;
  /** Awaited between steps. It throws to cancel. */
  onProgress?(share: number): void | Promise<void>;
}

export interface NearbyResult {
  tree: VesselTree;
  nonTubes: NonTube[];
  /** In the order given. */
  frames: {
    /** Shifted to agree with the others. */
    view: View;
    /** The share of its tubes' contrast that the tree accounts for; null if it shows none. */
    explained: number | null;
  }[];
  warnings: string[];
}

/** Catheters and vessels in 3D from frames a few degrees apart, after Lee and Poston. */
export async function reconstructNearby(
  frames: readonly NearbyFrame[],
  options: NearbyOptions,
): Promise<NearbyResult> {
  const { name, click } = options;
  const seen = await seeFrames(frames, name, (share) =>
    options.onProgress?.(RECONSTRUCT_NEARBY.tracingShare * share),
  );
  const strands = await findStrands(seen, (share) =>
    options.onProgress?.(
      RECONSTRUCT_NEARBY.tracingShare + (1 - RECONSTRUCT_NEARBY.tracingShare) * share,
    ),
  );
  const { sights } = seen;
  const found = findNonTubes(strands, seen);
  const pieces = choosePieces(
    connect(strands.map((strand) => withoutCoils(strand, found))),
    name,
    click,
  );
  const graph = together(pieces);
  const kept = new Set(positionsOf(graph.nodes));
  const nonTubes = found.filter(({ beads }) => beads.some(({ position }) => kept.has(position)));
  const notTube = new Set(nonTubes.flatMap(({ beads }) => positionsOf(beads)));
  const tree = treeOf(graph, notTube, sights.length);
  const confidences = tree.nodes.map(({ confidence }) => confidence);
  if (
    percentile(confidences, RECONSTRUCT_NEARBY.plain.percentile) <
    RECONSTRUCT_NEARBY.plain.confidence
  ) {
    throw new InputError(`${name}: no tube is plain enough to place in depth; roll further`);
  }
  return {
    tree,
    nonTubes: nonTubes.map(({ edges }) => ({ edges })),
    frames: frames.map((frame) => {
      const sight = sights.find(({ given }) => given === frame);
      return {
        view: { ...frame.view, source: (sight ?? frame).view.source },
        explained: sight?.shareUnder(graph.nodes) ?? null,
      };
    }),
    warnings: warningsFor(pieces, nonTubes.length, sights, frames.length),
  };
}

function treeOf(graph: Piece, notTube: Set<Vec3>, frameCount: number): VesselTree {
  const nodes = graph.nodes.map(({ parent, linkChance, ...bead }, at): VesselNode => ({
    position: bead.position,
    radiusMm: bead.radiusMm,
    radiusSdMm: bead.radiusSdMm,
    parent,
    type: VESSEL_TYPE.unknown,
    arrivalS: null,
    confidence: confidenceOf(bead) * (frameCount > 2 ? 1 : RECONSTRUCT_NEARBY.trust.twoFrames),
    depth: { sdMm: bead.depthSdMm, direction: bead.depthDirection },
    ...(linkChance !== undefined && { linkChance }),
    ...(parent < 0 && at > 0 && { linkChance: 0 }),
    ...(notTube.has(bead.position) && { isNotTube: true }),
  }));
  return { nodes };
}

function confidenceOf({ depthSdMm, seen }: Bead): number {
  const deviations = RECONSTRUCT_NEARBY.rightWithinMm / depthSdMm;
  // Pólya's approximation of the normal distribution's share within so many deviations.
  const within = Math.sqrt(1 - Math.exp((-2 * deviations ** 2) / Math.PI));
  return (
    within *
    (RECONSTRUCT_NEARBY.trust.unseen +
      (1 - RECONSTRUCT_NEARBY.trust.unseen) * Math.min(1, 2 * seen))
  );
}

function warningsFor(
  pieces: readonly Piece[],
  nonTubeCount: number,
  sights: readonly Sight[],
  frameCount: number,
): string[] {
  const span = spanDeg(sights.map(({ view }) => view));
  const sdMm = median(together(pieces).nodes.map(({ depthSdMm }) => depthSdMm));
  const swayMm = Math.max(
    ...sights.map(({ view, given }) => distance(view.source, given.view.source)),
  );
  return [
    `Depth comes from ${sights.length} frames over ${span.toFixed(1)}°, and is typically uncertain by ${sdMm.toFixed(1)} mm if the stated angles are exact and nothing moved.`,
    span < RECONSTRUCT_NEARBY.shortSpanDeg &&
      `Over so small an angle, an error of ${ANGLE_STEP_DEG}° changes every depth by ${Math.round((100 * ANGLE_STEP_DEG) / span)} %; roll 20° or more to measure a length.`,
    swayMm >= RECONSTRUCT_NEARBY.notedSwayMm &&
      `The frames were shifted by up to ${swayMm.toFixed(1)} mm to agree, so the patient or the C-arm moved; a steady drift would still change the depth unseen.`,
    sights.length < frameCount &&
      `${frameCount - sights.length} of ${frameCount} frames show little or no contrast, and were left out.`,
    'No timing was used, so the tree has no arrival times, and its inlet is taken to be its widest end, or else its lowest.',
    pieces.length > 1 && `The result is in ${pieces.length} pieces that could not be joined.`,
    nonTubeCount > 0 &&
      `In ${nonTubeCount === 1 ? 'one stretch' : `${nonTubeCount} stretches`} the outline is not a tube's, so the radius there is not a measurement.`,
  ].filter((warning) => warning !== false);
}

import { InputError } from '../../basics';
import { ANGLE_STEP_DEG, distance, type View } from '../../geometry';
import { median, percentile } from '../../math';
import { VESSEL_TYPE, type NonTube, type VesselNode, type VesselTree } from '../../vessel';
import { choosePieces, type Click } from './choose-pieces';
import { connect, type Piece } from './connect';
import { findStrands } from './find-strands';
import { findNonTubes, withoutCoils } from './non-tubes';
import { seeFrames } from './see-frames';
import type { NearbyFrame, Sight } from './sight';
import { spanDeg } from './span';
import type { Bead } from './strand';

/** Tracing the frames takes this share of the time. */
const TRACING_SHARE = 0.7;
/** Confidence is the chance of lying within this of the tube, times what follows. */
const RIGHT_WITHIN_MM = 1;
/** Where no section fits; and from two frames, which cannot check each other. */
const TRUST = { unseen: 0.6, twoFrames: 0.75 };
/** A result whose best tenth is less sure than this may be nothing but a ridge of bone. */
const PLAIN = { percentile: 0.9, confidence: 0.35 };
/** Below this span, an error in the header's angles matters more than the images' noise. */
const SHORT_SPAN_DEG = 10;
const NOTED_SWAY_MM = 0.1;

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
    options.onProgress?.(TRACING_SHARE * share),
  );
  const strands = await findStrands(seen, (share) =>
    options.onProgress?.(TRACING_SHARE + (1 - TRACING_SHARE) * share),
  );
  const { sights } = seen;
  const found = findNonTubes(strands, seen);
  const pieces = choosePieces(
    connect(strands.map((strand) => withoutCoils(strand, found))),
    name,
    click,
  );
  const kept = new Set(pieces.flat().map(({ bead }) => bead));
  const nonTubes = found.filter(({ beads }) => beads.some((bead) => kept.has(bead)));
  const tree = treeOf(pieces, new Set(nonTubes.flatMap(({ beads }) => beads)), sights.length);
  const confidences = tree.nodes.map(({ confidence }) => confidence);
  if (percentile(confidences, PLAIN.percentile) < PLAIN.confidence) {
    throw new InputError(`${name}: no tube is plain enough to place in depth; roll further`);
  }
  return {
    tree,
    nonTubes: nonTubes.map(({ edges }) => ({ edges })),
    frames: frames.map((frame) => {
      const sight = sights.find(({ given }) => given === frame);
      return {
        view: { ...frame.view, source: (sight ?? frame).view.source },
        explained: sight?.shareUnder([...kept]) ?? null,
      };
    }),
    warnings: warningsFor(pieces, nonTubes.length, sights, frames.length),
  };
}

function treeOf(pieces: readonly Piece[], notTube: Set<Bead>, frameCount: number): VesselTree {
  const nodes: VesselNode[] = [];
  for (const piece of pieces) {
    const first = nodes.length;
    for (const { bead, parent, linkChance } of piece) {
      nodes.push({
        position: bead.position,
        radiusMm: bead.radiusMm,
        radiusSdMm: bead.radiusSdMm,
        parent: parent < 0 ? -1 : first + parent,
        type: VESSEL_TYPE.unknown,
        arrivalS: null,
        confidence: confidenceOf(bead) * (frameCount > 2 ? 1 : TRUST.twoFrames),
        depth: { sdMm: bead.depthSdMm, direction: bead.depthDirection },
        ...(linkChance !== undefined && { linkChance }),
        ...(parent < 0 && first > 0 && { linkChance: 0 }),
        ...(notTube.has(bead) && { isNotTube: true }),
      });
    }
  }
  return { nodes };
}

function confidenceOf({ depthSdMm, seen }: Bead): number {
  const deviations = RIGHT_WITHIN_MM / depthSdMm;
  // Pólya's approximation of the normal distribution's share within so many deviations.
  const within = Math.sqrt(1 - Math.exp((-2 * deviations ** 2) / Math.PI));
  return within * (TRUST.unseen + (1 - TRUST.unseen) * Math.min(1, 2 * seen));
}

function warningsFor(
  pieces: readonly Piece[],
  nonTubeCount: number,
  sights: readonly Sight[],
  frameCount: number,
): string[] {
  const span = spanDeg(sights.map(({ view }) => view));
  const sdMm = median(pieces.flat().map(({ bead }) => bead.depthSdMm));
  const swayMm = Math.max(
    ...sights.map(({ view, given }) => distance(view.source, given.view.source)),
  );
  return [
    `Depth comes from ${sights.length} frames over ${span.toFixed(1)}°, and is typically uncertain by ${sdMm.toFixed(1)} mm if the stated angles are exact and nothing moved.`,
    span < SHORT_SPAN_DEG &&
      `Over so small an angle, an error of ${ANGLE_STEP_DEG}° changes every depth by ${Math.round((100 * ANGLE_STEP_DEG) / span)} %; roll 20° or more to measure a length.`,
    swayMm >= NOTED_SWAY_MM &&
      `The frames were shifted by up to ${swayMm.toFixed(1)} mm to agree, so the patient or the C-arm moved; a steady drift would still change the depth unseen.`,
    sights.length < frameCount &&
      `${frameCount - sights.length} of ${frameCount} frames show little or no contrast, and were left out.`,
    'No timing was used, so the tree has no arrival times, and its inlet is taken to be its widest end, or else its lowest.',
    pieces.length > 1 && `The result is in ${pieces.length} pieces that could not be joined.`,
    nonTubeCount > 0 &&
      `In ${nonTubeCount === 1 ? 'one stretch' : `${nonTubeCount} stretches`} the outline is not a tube's, so the radius there is not a measurement.`,
  ].filter((warning) => warning !== false);
}

import { addScaled, pixelDistance, type Vec3 } from '../../geometry';
import { runningMean, runsOf, spreadItems } from '../../math';
import { findDepthPath, type LiftedPoint } from './depth-path';
import { fitStrand } from './fit-strand';
import { SECTION_SPACING_PX, type Section } from './flat/section';
import type { Sight } from './sight';
import { angleBetweenDeg } from './span';
import { sightingsOf } from './sightings';
import { positionsOf, type Strand } from './strand';

/** Frames further apart than this look too unlike to be matched by nearness; more add nothing. */
const WITNESSES = { withinDeg: 18, most: 8 };
const LEAST_SECTIONS = 4;
/** The witnesses must support a stretch this well, over so many sections each way. */
const SUPPORT = { least: 0.3, span: 3 };
/** A step in depth that leads to another tube. It is long, and more than noise can explain. */
const JUMP = { mm: 4, px: 1.5 };
/** A gap in the frame is a crossing, where only depth can tell which way the tube goes on. */
const GAP_PX = 3 * SECTION_SPACING_PX;
/** A strand ends where under this share of the frames show it, and needs so many fresh beads. */
const SHOWN = { share: 0.3, span: 2, leastBeads: 4 };
/** A section this near to a strand is the strand's. */
const CLAIM_PX = 1;

/** Lifts into 3D whatever `reference` shows and no strand accounts for yet, and claims it. */
export function liftCurves(reference: Sight, sights: readonly Sight[]): Strand[] {
  const others = sights
    .filter((sight) => sight !== reference)
    .map((sight) => ({ sight, deg: angleBetweenDeg(sight.view, reference.view) }));
  const limitDeg = Math.max(WITNESSES.withinDeg, Math.min(...others.map(({ deg }) => deg)));
  const near = others.filter(({ deg }) => deg <= limitDeg).map(({ sight }) => sight);
  const witnesses = spreadItems(near, WITNESSES.most);
  const widestDeg = Math.max(...witnesses.map(({ view }) => angleBetweenDeg(view, reference.view)));
  reference.look(0, 0, 0);
  const jumpMm = Math.max(JUMP.mm, (JUMP.px * reference.mmPerPixel * 180) / Math.PI / widestDeg);

  const indices = new Map(reference.sections.map((section, index) => [section, index]));
  const isOpen = (section: Section): boolean =>
    reference.isClaimed[indices.get(section) ?? -1] === 0;
  return reference.curves
    .toSorted((a, b) => b.length - a.length)
    .flatMap((curve) =>
      runsOf(curve, isOpen)
        .filter((run) => run.length >= LEAST_SECTIONS)
        .flatMap((run) => piecesOf(run, findDepthPath(run, reference, witnesses), jumpMm))
        .flatMap((piece) => {
          const strands = shownParts(
            fitStrand(pointsOf(piece, reference.view.source), sights),
            sights,
          );
          for (const strand of strands) claim(strand, sights);
          return strands;
        }),
    );
}

function piecesOf(curve: readonly Section[], path: LiftedPoint[], jumpMm: number): LiftedPoint[][] {
  const supports = runningMean(
    path.map(({ support }) => support),
    SUPPORT.span,
  );
  return runsOf(
    path,
    (_, at) => supports[at] >= SUPPORT.least,
    (at) =>
      Math.abs(path[at].depthMm - path[at - 1].depthMm) > jumpMm ||
      pixelDistance(curve[at], curve[at - 1]) > GAP_PX,
  ).filter((piece) => piece.length >= LEAST_SECTIONS);
}

/** The path moves in steps, which the mean turns into a slope. */
function pointsOf(piece: readonly LiftedPoint[], source: Vec3): Vec3[] {
  const depthsMm = runningMean(
    piece.map(({ depthMm }) => depthMm),
    1,
  );
  return piece.map(({ ray }, at) => addScaled(source, ray, depthsMm[at]));
}

/** The reference shows its own curves at any depth, so it is no witness. */
function shownParts(strand: Strand, sights: readonly Sight[]): Strand[] {
  const least = (1 + SHOWN.share * (sights.length - 1)) / sights.length;
  const shares = runningMean(
    strand.map(({ fresh }) => fresh),
    SHOWN.span,
  );
  return runsOf(strand, (_, at) => shares[at] >= least).filter(
    (part) => part.length >= SHOWN.leastBeads,
  );
}

export function claim(strand: Strand, sights: readonly Sight[]): void {
  const points = positionsOf(strand).flatMap((point, at): Vec3[] => {
    const next = strand[at + 1]?.position ?? point;
    return [point, [(point[0] + next[0]) / 2, (point[1] + next[1]) / 2, (point[2] + next[2]) / 2]];
  });
  for (const sight of sights) {
    for (const { index, asidePx } of sightingsOf(points, sight)) {
      if (Math.abs(asidePx) < CLAIM_PX) sight.isClaimed[index] = 1;
    }
  }
}

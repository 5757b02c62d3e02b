import { addScaled, pixelDistance, type Vec3 } from '../../geometry';
import { runningMean, runsOf, spreadItems } from '../../math';
import { findDepthPath, type LiftedPoint } from './depth-path';
import { fitStrand } from './fit-strand';
import { type Section } from './flat/section';
import type { Sight } from './sight';
import { angleBetweenDeg } from './span';
import { sightingsOf } from './sightings';
import { positionsOf, type Strand } from './strand';
import { LIFT, SECTION_SPACING_PX } from './tuning';

/** A gap in the frame is a crossing, where only depth can tell which way the tube goes on. */
const GAP_PX = 3 * SECTION_SPACING_PX;

/** Lifts into 3D whatever `reference` shows and no strand accounts for yet, and claims it. */
export function liftCurves(reference: Sight, sights: readonly Sight[]): Strand[] {
  const others = sights
    .filter((sight) => sight !== reference)
    .map((sight) => ({ sight, deg: angleBetweenDeg(sight.view, reference.view) }));
  const limitDeg = Math.max(LIFT.witnesses.withinDeg, Math.min(...others.map(({ deg }) => deg)));
  const near = others.filter(({ deg }) => deg <= limitDeg).map(({ sight }) => sight);
  const witnesses = spreadItems(near, LIFT.witnesses.most);
  const widestDeg = Math.max(...witnesses.map(({ view }) => angleBetweenDeg(view, reference.view)));
  reference.look(0, 0, 0);
  const jumpMm = Math.max(
    LIFT.jump.mm,
    (LIFT.jump.px * reference.mmPerPixel * 180) / Math.PI / widestDeg,
  );

  const indices = new Map(reference.sections.map((section, index) => [section, index]));
  const isOpen = (section: Section): boolean =>
    reference.isClaimed[indices.get(section) ?? -1] === 0;
  return reference.curves
    .toSorted((a, b) => b.length - a.length)
    .flatMap((curve) =>
      runsOf(curve, isOpen)
        .filter((run) => run.length >= LIFT.leastSections)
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
    LIFT.support.span,
  );
  return runsOf(
    path,
    (_, at) => supports[at] >= LIFT.support.least,
    (at) =>
      Math.abs(path[at].depthMm - path[at - 1].depthMm) > jumpMm ||
      pixelDistance(curve[at], curve[at - 1]) > GAP_PX,
  ).filter((piece) => piece.length >= LIFT.leastSections);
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
  const least = (1 + LIFT.shown.share * (sights.length - 1)) / sights.length;
  const shares = runningMean(
    strand.map(({ fresh }) => fresh),
    LIFT.shown.span,
  );
  return runsOf(strand, (_, at) => shares[at] >= least).filter(
    (part) => part.length >= LIFT.shown.leastBeads,
  );
}

export function claim(strand: Strand, sights: readonly Sight[]): void {
  const points = positionsOf(strand).flatMap((point, at): Vec3[] => {
    const next = strand[at + 1]?.position ?? point;
    return [point, [(point[0] + next[0]) / 2, (point[1] + next[1]) / 2, (point[2] + next[2]) / 2]];
  });
  for (const sight of sights) {
    for (const { index, asidePx } of sightingsOf(points, sight)) {
      if (Math.abs(asidePx) < LIFT.claimPx) sight.isClaimed[index] = 1;
    }
  }
}

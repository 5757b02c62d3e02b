import { mmPerPixelAt, pixelDistance, project, tangentAlong } from '../../geometry';
import { median, runsOf } from '../../math';
import type { NonTube } from '../../vessel';
import { darknessBeside, edgesBeside, placeInDepth, type EdgePoint, type Picture } from './outline';
import type { Seen } from './see-frames';
import { positionsOf, type Bead, type Strand } from './strand';

/** Where sections fit in under this share of the frames, the stretch is looked at. */
const LEAST_SEEN = 0.5;
/** And where it is dark this far beyond a wall, since a tube can be traced right through a sac. */
const BESIDE_MM = 1.5;
/** A bulge stands out by this factor and this margin from the tube within so many beads of it. */
const BULGE = { factor: 1.5, marginMm: 0.4, tubeBeads: 40 };
/** It is at least this long, and as dark as this share of the tube. */
const LEAST_BEADS = 5;
const LEAST_HEIGHT_SHARE = 0.8;
/** An edge this near another tube's wall may be that wall. */
const WALL_MM = 0.7;
/** A strand with fewer beads that are seen may be the sac's own rim. */
const WALL_BEADS = 16;

export interface FoundNonTube extends NonTube {
  beads: Bead[];
}

/** The stretches whose outline is far wider than their tube in most frames: sacs and bulges. */
export function findNonTubes(
  strands: readonly Strand[],
  { sights, pictures }: Seen,
): FoundNonTube[] {
  const all = strands
    .filter((strand) => strand.filter(({ seen }) => seen > 0).length >= WALL_BEADS)
    .flat();
  const middle = sights[sights.length >> 1];
  const plain = { view: middle.view, image: middle.frame.image() };
  return strands.flatMap((strand) => {
    const tubeMm = strand.map((_, at) => tubeRadiusMm(strand, at));
    const wideMm = tubeMm.map((mm) => BULGE.factor * mm + BULGE.marginMm);
    const points = positionsOf(strand);
    const heightAt = (at: number): number => 2 * tubeMm[at] * strand[at].attenuationPerMm;
    const isDoubtful = (at: number): boolean =>
      strand[at].seen < LEAST_SEEN ||
      strand[at].radiusMm > BULGE.factor * tubeMm[at] ||
      darknessBeside(plain, points[at], tangentAlong(points, at), tubeMm[at] + BESIDE_MM) >
        heightAt(at);
    return runsOf([...strand.keys()], isDoubtful).flatMap((run) => {
      if (run.length < LEAST_BEADS) return [];
      const shown = pictures();
      const own = new Set(run.map((at) => strand[at]));
      const others = all.filter((bead) => !own.has(bead));
      const outlines = shown.map((picture) => {
        const isWall = wallTest(others, picture);
        return run.map((at) => {
          const edges = edgesBeside(picture, points[at], tangentAlong(points, at, LEAST_BEADS));
          const leastHeight = LEAST_HEIGHT_SHARE * heightAt(at);
          const bulges = edges?.some(
            (edge) => edge.fromAxisMm > wideMm[at] && edge.height > leastHeight && !isWall(edge),
          );
          return { edges, bulges };
        });
      });
      const isAgreed = (k: number): boolean =>
        outlines.filter((outline) => outline[k].bulges).length > shown.length / 2;
      return runsOf([...run.keys()], isAgreed)
        .filter((stretch) => stretch.length >= LEAST_BEADS)
        .map((stretch): FoundNonTube => {
          const counts = outlines.map((outline) => stretch.filter((k) => outline[k].bulges).length);
          const plainest = counts.indexOf(Math.max(...counts));
          const [left, right] = [0, 1].map((side) =>
            placeInDepth(
              stretch.flatMap((k) => outlines[plainest][k].edges?.[side] ?? []),
              shown[plainest].view.source,
              shown,
            ),
          );
          return { edges: [left, right], beads: stretch.map((k) => strand[run[k]]) };
        });
    });
  });
}

/** An end that grew into a sac goes on round its rim, so it stops after its first stretch there. */
export function withoutCoils(strand: Strand, nonTubes: readonly FoundNonTube[]): Strand {
  const marked = new Set(nonTubes.flatMap(({ beads }) => beads));
  const cutTail = (beads: Strand): Strand => {
    const tail = beads.findLastIndex(({ seen }) => seen > 0);
    const after = beads.findIndex(
      (bead, at) => at > tail + 1 && marked.has(beads[at - 1]) && !marked.has(bead),
    );
    return after < 0 ? beads : beads.slice(0, after);
  };
  return cutTail(cutTail(strand).toReversed()).toReversed();
}

function tubeRadiusMm(strand: Strand, at: number): number {
  const near = strand.slice(Math.max(0, at - BULGE.tubeBeads), at + BULGE.tubeBeads);
  const seen = near.filter((bead) => bead.seen >= LEAST_SEEN).map(({ radiusMm }) => radiusMm);
  return seen.length ? median(seen) : strand[at].radiusMm;
}

function wallTest(beads: readonly Bead[], { view }: Picture): (edge: EdgePoint) => boolean {
  const discs = beads.map(({ position, radiusMm }) => ({
    centre: project(view, position),
    reachPx: (radiusMm + WALL_MM) / mmPerPixelAt(view, position),
  }));
  return ({ position }) => {
    const pixel = project(view, position);
    return discs.some(({ centre, reachPx }) => pixelDistance(centre, pixel) < reachPx);
  };
}

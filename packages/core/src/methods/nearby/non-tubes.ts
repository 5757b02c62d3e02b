import { mmPerPixelAt, pixelDistance, project, tangentAlong } from '../../geometry';
import { median, runsOf } from '../../math';
import type { NonTube } from '../../vessel';
import { darknessBeside, edgesBeside, placeInDepth, type EdgePoint, type Picture } from './outline';
import type { Seen } from './see-frames';
import { positionsOf, type Bead, type Strand } from './strand';
import { NON_TUBES } from './tuning';

export interface FoundNonTube extends NonTube {
  beads: Bead[];
}

/** The stretches whose outline is far wider than their tube in most frames: sacs and bulges. */
export function findNonTubes(
  strands: readonly Strand[],
  { sights, pictures }: Seen,
): FoundNonTube[] {
  const all = strands
    .filter((strand) => strand.filter(({ seen }) => seen > 0).length >= NON_TUBES.wallBeads)
    .flat();
  const middle = sights[sights.length >> 1];
  const plain = { view: middle.view, image: middle.frame.image() };
  return strands.flatMap((strand) => {
    const tubeMm = strand.map((_, at) => tubeRadiusMm(strand, at));
    const wideMm = tubeMm.map((mm) => NON_TUBES.bulge.factor * mm + NON_TUBES.bulge.marginMm);
    const points = positionsOf(strand);
    const heightAt = (at: number): number => 2 * tubeMm[at] * strand[at].attenuationPerMm;
    const isDoubtful = (at: number): boolean =>
      strand[at].seen < NON_TUBES.leastSeen ||
      strand[at].radiusMm > NON_TUBES.bulge.factor * tubeMm[at] ||
      darknessBeside(plain, points[at], tangentAlong(points, at), tubeMm[at] + NON_TUBES.besideMm) >
        heightAt(at);
    return runsOf([...strand.keys()], isDoubtful).flatMap((run) => {
      if (run.length < NON_TUBES.leastBeads) return [];
      const shown = pictures();
      const own = new Set(run.map((at) => strand[at]));
      const others = all.filter((bead) => !own.has(bead));
      const outlines = shown.map((picture) => {
        const isWall = wallTest(others, picture);
        return run.map((at) => {
          const edges = edgesBeside(
            picture,
            points[at],
            tangentAlong(points, at, NON_TUBES.leastBeads),
          );
          const leastHeight = NON_TUBES.leastHeightShare * heightAt(at);
          const bulges = edges?.some(
            (edge) => edge.fromAxisMm > wideMm[at] && edge.height > leastHeight && !isWall(edge),
          );
          return { edges, bulges };
        });
      });
      const isAgreed = (k: number): boolean =>
        outlines.filter((outline) => outline[k].bulges).length > shown.length / 2;
      return runsOf([...run.keys()], isAgreed)
        .filter((stretch) => stretch.length >= NON_TUBES.leastBeads)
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
  const near = strand.slice(
    Math.max(0, at - NON_TUBES.bulge.tubeBeads),
    at + NON_TUBES.bulge.tubeBeads,
  );
  const seen = near
    .filter((bead) => bead.seen >= NON_TUBES.leastSeen)
    .map(({ radiusMm }) => radiusMm);
  return seen.length ? median(seen) : strand[at].radiusMm;
}

function wallTest(beads: readonly Bead[], { view }: Picture): (edge: EdgePoint) => boolean {
  const discs = beads.map(({ position, radiusMm }) => ({
    centre: project(view, position),
    reachPx: (radiusMm + NON_TUBES.wallMm) / mmPerPixelAt(view, position),
  }));
  return ({ position }) => {
    const pixel = project(view, position);
    return discs.some(({ centre, reachPx }) => pixelDistance(centre, pixel) < reachPx);
  };
}

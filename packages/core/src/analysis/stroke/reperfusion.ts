import type { UsualPlace } from '../../catalogue';
import { movedBy, project, zoomIn, type Motion } from '../../geometry';
import { clamp, sampleBilinear, type FloatImage } from '../../image';
import { median, round } from '../../math';
import type { VesselTree } from '../../vessel';
import { ETICI, type Etici, type Occlusion } from './schema';
import { arteryTester, imageTester, isInViews, shareOf, type FlatVessels } from './territory';
import { ADVANCED_MM, BARE, FAINT_BLUSH, GRADE_FROM, LOST_MM, NOTABLE, REACH_MM } from './tuning';

/** One injection of the treated artery. */
export interface Pass {
  tree: VesselTree;
  /** With its blush at its fullest, shrunk by `factor`, where the run reaches the capillary phase. */
  planes: readonly (FlatVessels & { blush: (FloatImage & { factor: number }) | null })[];
  /** Its tree may lack arteries that its images show, so those count. */
  isGappy: boolean;
  occlusions: readonly Occlusion[];
  /** From the first pass's frame to this one's. */
  fromFirst: Motion;
}

export interface Reperfusion {
  /** Of the target territory; null where too much of that leaves the images. */
  share: number | null;
  proposedGrade: Etici | null;
  /** Without a capillary phase, an artery may be open and its tissue unfilled. */
  restsOnArteries: boolean;
  /** In the first pass's frame: what is still missing, and what an earlier pass filled and this one does not. */
  missing: UsualPlace[];
  lost: UsualPlace[];
}

/** The places of these that the first pass does not reach. */
export function unreachedBy(tree: VesselTree, places: readonly UsualPlace[]): UsualPlace[] {
  const hasArtery = arteryTester(tree);
  return places.filter(({ position }) => !hasArtery(position, REACH_MM.inSpace));
}

/** For each pass. `brain` holds all places that the artery usually fills, and both are in the first pass's frame. */
export function reperfusionOf(
  passes: readonly Pass[],
  target: readonly UsualPlace[],
  brain: readonly UsualPlace[],
): Reperfusion[] {
  const testers = passes.map(({ tree, planes, fromFirst, isGappy }) => {
    const [hasArtery, isShown] = [arteryTester(tree), imageTester(planes)];
    return ({ position }: UsualPlace, reachMm: number, trustsImages = isGappy) => {
      const [place, ownMm] = [movedBy(fromFirst, position), zoomIn(fromFirst) * reachMm];
      return (
        hasArtery(place, ownMm) || (trustsImages && isShown(place, REACH_MM.shownShare * ownMm))
      );
    };
  });
  return passes.map((pass, at) => {
    const views = pass.planes.map(({ view }) => view);
    const isSeen = ({ position }: UsualPlace): boolean =>
      isInViews(views, movedBy(pass.fromFirst, position));
    const seen = target.filter(isSeen);
    const reached = brain.filter((place) => testers[at](place, REACH_MM.inSpace));
    const isStained = blushTester(pass, reached);
    const missing = seen.filter(
      (place) => !testers[at](place, REACH_MM.inSpace) || isStained?.(place) === false,
    );
    const lost = brain.filter(
      (place) =>
        isSeen(place) &&
        !testers[at](place, LOST_MM.now, true) &&
        testers.slice(0, at).some((earlier) => earlier(place, LOST_MM.before, false)),
    );
    const share =
      shareOf(seen) <= (1 - NOTABLE.unseen) * shareOf(target) ? null : shareFrom(missing, seen, at);
    const isLost = shareOf(lost) > NOTABLE.lost;
    return {
      share,
      proposedGrade: share === null ? null : gradeOf(share, passes[0], pass),
      restsOnArteries: !isStained,
      // What is bare then is bare in open arteries too.
      missing: share === 1 ? [] : missing,
      lost: isLost ? lost : [],
    };
  });
}

/** Even an open artery leaves some usual places bare, and one division reaches into the other's. */
function shareFrom(
  missing: readonly UsualPlace[],
  seen: readonly UsualPlace[],
  pass: number,
): number {
  const { closed, mostOpen } = BARE.reperfusion;
  const open = Math.min(mostOpen, BARE.reperfusion.open / Math.min(1, shareOf(seen)));
  const bare = shareOf(missing) / shareOf(seen);
  return pass ? round(clamp((closed - bare) / (closed - open), 0, 1), 2) : 0;
}

/** By the share alone, which cannot tell grade 1 from 0. */
export function eticiOf(share: number): Etici {
  return (
    ETICI.findLast((grade) => grade !== '0' && grade !== '1' && share >= GRADE_FROM[grade]) ?? '0'
  );
}

function gradeOf(share: number, first: Pass, pass: Pass): Etici {
  const [before, now] = [first, pass].map(
    ({ occlusions }) => occlusions.at(0)?.beyondCarotidMm ?? NaN,
  );
  return eticiOf(share) === '0' && now - before > ADVANCED_MM ? '1' : eticiOf(share);
}

/** Null unless every plane has a blush. */
function blushTester(
  { planes, fromFirst }: Pass,
  reached: readonly UsualPlace[],
): ((place: UsualPlace) => boolean) | null {
  const readers = planes.flatMap(({ view, blush }) => {
    if (!blush) return [];
    const read = ({ position }: UsualPlace): number => {
      const { x, y } = project(view, movedBy(fromFirst, position));
      return sampleBilinear(blush, (x + 0.5) / blush.factor - 0.5, (y + 0.5) / blush.factor - 0.5);
    };
    return [{ read, least: FAINT_BLUSH * median(reached.map(read)) }];
  });
  return readers.length < planes.length
    ? null
    : (place) => readers.every(({ read, least }) => read(place) > least);
}

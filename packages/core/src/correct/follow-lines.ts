import KDBush from 'kdbush';
import { distance, mmPerPixelAt, pixelDistance, project, type Pixel } from '../geometry';
import type { Anchor, Annotation, Centerline } from '../trace';
import { SURE, type ModelPlane } from '../vessel';
import { planesOf } from './anchor';
import { adopt } from './attach';
import type { EditedTree, Knot } from './edited-tree';
import { courseOf, layVessel, SAME_VESSEL_MM, type Seen } from './lay-vessel';
import { matchLines, sampleLine, type Match } from './match-lines';

/** Of a vessel that the user showed in both planes, and of one whose partner we picked. */
const CONFIDENCE = { shown: 0.9, guessed: 0.5 };
/** Two traced lines are one vessel if they agree over this share of each. */
const PAIRED_SHARE = 0.7;
/** A stretch traced in one plane needs a partner that scores this much, which is about 7 mm. */
const LEAST_SCORE = 10;
/** A click means a line within this distance, and vouches for this many samples each way. */
const CLICK = { reachMm: 2.5, samples: 35 };
/** Beyond those, the vessel is followed as a guess, this far or until it meets the tree. */
const FOLLOWED_SAMPLES = 120;
/** A ghost borrows its contrast from the true vessel, so it lies on its line and fills with it. */
const SHADOW = { mm: 0.9, s: 0.12, fewestKnots: 5 };

type Pair = readonly [ModelPlane, ModelPlane];

function linesIn(
  annotation: Annotation,
  [plane, other]: Pair,
  isWanted: (line: Centerline) => boolean = () => true,
): Seen[] {
  const lines = annotation.views.find(({ runId }) => runId === plane.runId)?.lines ?? [];
  return lines
    .filter(isWanted)
    .map((line) => ({ plane, samples: sampleLine(line, plane, other.view) }))
    .filter(({ samples }) => samples.length > 1);
}

const untimed = ({ plane, samples }: Seen): Seen => ({
  plane,
  samples: samples.map((sample) => ({ ...sample, arrivalS: null })),
});

function bestPartner(line: Seen, others: readonly Seen[]): { other: Seen; match: Match } | null {
  const matches = others.map((other) => ({
    other,
    match: matchLines(line.samples, other.samples),
  }));
  return matches.sort((a, b) => b.match.score - a.match.score)[0] ?? null;
}

/** Adds the vessels that the user traced and the tree lacks. */
export function followTracedLines(forest: EditedTree, annotation: Annotation, [a, b]: Pair): void {
  const isOwn = ({ origin }: Centerline): boolean => origin !== 'detected';
  const [inA, inB] = [linesIn(annotation, [a, b], isOwn), linesIn(annotation, [b, a], isOwn)];
  const single = new Set([...inA, ...inB]);
  for (const line of inA) {
    const others = inB.filter((other) => single.has(other) && endsAgree(line, other));
    // Under other vessels a line's arrivals are false, and the user's word then counts alone.
    const best = [line, untimed(line)]
      .map((seen) => bestPartner(seen, others))
      .find((found) => found && coversBoth(found.match, line, found.other));
    if (!best) continue;
    layVessel(forest, courseOf(line, best.other, best.match), CONFIDENCE.shown);
    single.delete(line);
    single.delete(best.other);
  }
  for (const line of single) {
    const lacking = stretchesLacking(forest, line);
    const others = lacking.length ? linesIn(annotation, line.plane === a ? [b, a] : [a, b]) : [];
    for (const stretch of lacking) {
      const best = bestPartner(stretch, others);
      if (!best || best.match.score < LEAST_SCORE) continue;
      layVessel(forest, courseOf(stretch, best.other, best.match), CONFIDENCE.guessed);
    }
  }
}

/** A hand does not stop at the same place twice, but lines of one vessel span like levels. */
function endsAgree(first: Seen, second: Seen): boolean {
  const [a, b] = [first, second].map(({ samples }) => samples.map(({ levelMm }) => levelMm));
  const shared =
    Math.min(Math.max(...a), Math.max(...b)) - Math.max(Math.min(...a), Math.min(...b));
  return shared > -SAME_VESSEL_MM;
}

function coversBoth({ pairs }: Match, ...lines: Seen[]): boolean {
  return lines.every(
    ({ samples }, side) =>
      new Set(pairs.map((pair) => pair[side])).size >= PAIRED_SHARE * samples.length,
  );
}

/** The parts of a line with no vessel of the tree over them, each with a few samples that have one. */
function stretchesLacking(forest: EditedTree, { plane, samples }: Seen): Seen[] {
  const index = indexOf(forest.knots.map(({ position }) => project(plane.view, position)));
  const reachPx = SAME_VESSEL_MM / mmPerPixelAt(plane.view, [0, 0, 0]);
  const isLacking = samples.map(({ x, y }) => !index.within(x, y, reachPx).length);
  const isWanted = isLacking.map((_, at) =>
    isLacking.slice(Math.max(0, at - 3), at + 4).includes(true),
  );
  const stretches: Seen[] = [];
  for (let from = isWanted.indexOf(true); from >= 0;) {
    const to = [...isWanted, false].indexOf(false, from);
    if (to - from > LEAST_SCORE) stretches.push({ plane, samples: samples.slice(from, to) });
    from = isWanted.indexOf(true, to);
  }
  return stretches;
}

function indexOf(pixels: readonly Pixel[]): KDBush {
  const index = new KDBush(pixels.length);
  for (const { x, y } of pixels) index.add(x, y);
  return index.finish();
}

/** Draws the vessel that two pixels show, in place of its ghosts. False if either is on no line. */
export function joinPixels(
  forest: EditedTree,
  annotation: Annotation,
  planes: readonly ModelPlane[],
  anchor: Anchor,
): boolean {
  const pair = planesOf(planes, anchor);
  if (!pair) return false;
  const [first, second] = [pair, [pair[1], pair[0]] as const].map((sides, at) =>
    lineUnder(anchor.pixels[at], linesIn(annotation, sides)),
  );
  if (!first || !second) return false;
  const match = matchLines(first.samples, second.samples, [first.pin, second.pin]);
  const course = courseOf(first, second, match);
  if (course.length < 2) return false;
  const pinned = match.pairs.findIndex(([at]) => at === first.pin);
  const [from, to] = [Math.max(0, pinned - CLICK.samples), pinned + CLICK.samples];
  const meets = forest.nearestEach(course, SAME_VESSEL_MM).map((knot) => knot !== null);
  const [before, after] = [meets.lastIndexOf(true, from), meets.indexOf(true, to)];
  const laid = new Set(layVessel(forest, course.slice(from, to + 1), CONFIDENCE.shown));
  const followed = course.slice(Math.max(0, before), after < 0 ? course.length : after + 1);
  layVessel(forest, followed, CONFIDENCE.guessed);
  const ghosts = new Set(pair.flatMap((plane) => shadowsOf(forest, laid, plane)));
  for (const orphan of forest.remove(ghosts)) adopt(forest, orphan);
  return true;
}

function lineUnder(pixel: Pixel, lines: readonly Seen[]): (Seen & { pin: number }) | null {
  const [nearest] = lines
    .map((line) => {
      const awayPx = line.samples.map((sample) => pixelDistance(sample, pixel));
      const leastPx = Math.min(...awayPx);
      return { ...line, leastPx, at: awayPx.indexOf(leastPx) };
    })
    .filter(({ plane, leastPx }) => leastPx * mmPerPixelAt(plane.view, [0, 0, 0]) < CLICK.reachMm)
    .sort((a, b) => a.leastPx - b.leastPx);
  if (!nearest) return null;
  const from = Math.max(0, nearest.at - FOLLOWED_SAMPLES);
  const samples = nearest.samples.slice(from, nearest.at + FOLLOWED_SAMPLES + 1);
  return { plane: nearest.plane, samples, pin: nearest.at - from };
}

/** The doubtful stretches that one plane shows in a vessel's place, though they lie at another depth. */
function shadowsOf(forest: EditedTree, vessel: ReadonlySet<Knot>, { view }: ModelPlane): Knot[] {
  const own = [...vessel];
  const index = indexOf(own.map(({ position }) => project(view, position)));
  const isShadow = (knot: Knot): boolean => {
    const { x, y } = project(view, knot.position);
    return index
      .within(x, y, SHADOW.mm / mmPerPixelAt(view, knot.position))
      .some(
        (at) =>
          distance(own[at].position, knot.position) > 2 * SAME_VESSEL_MM &&
          Math.abs((own[at].arrivalS ?? 0) - (knot.arrivalS ?? 0)) < SHADOW.s,
      );
  };
  const shadows = new Set(forest.knots.filter((knot) => knot.confidence < SURE && isShadow(knot)));
  const runs = new Map<Knot, Knot[]>();
  for (const knot of shadows) {
    let top = knot;
    while (top.parent && shadows.has(top.parent)) top = top.parent;
    runs.set(top, [...(runs.get(top) ?? []), knot]);
  }
  return [...runs.values()].filter((run) => run.length >= SHADOW.fewestKnots).flat();
}

import {
  dot,
  inTurn,
  inverseOf,
  movedView,
  NO_MOTION,
  shiftBy,
  toRadians,
  turnAbout,
  type Motion,
  type Vec3,
} from '../geometry';
import { bestOf, LeastSquares, median, SD_PER_MAD } from '../math';
import { detailOf, Screen, type BoneView } from './bone-images';
import { likenessAt, productOf, wallsOf, type Wall } from './bone-patches';
import { climb, type Tried } from './climb';
import { skullIn } from './skull';
import { BONES } from './tuning';

type Pair = readonly [own: BoneView, other: BoneView];

/**
 * From another injection's frame to one's own, by the skull in two planes. Null unless both look
 * the same two ways, and one pose clearly fits best.
 */
export function alignBones(own: readonly BoneView[], other: readonly BoneView[]): Motion | null {
  const leastCosine = Math.cos(toRadians(BONES.withinDeg));
  const pairs = own.flatMap((one): Pair[] => {
    const alike = other.find(({ view }) => dot(view.beam, one.view.beam) > leastCosine);
    return alike ? [[one, alike]] : [];
  });
  if (pairs.length < 2) return null;
  const skull = skullIn(pairs.map(([one]) => one));
  const { centre } = skull;
  const under = (motion: Motion): Pair[] =>
    pairs.map(([one, { view, bone }]) => [one, { bone, view: movedView(motion, view) }]);
  const after = (motion: Motion, [a, b, c, x, y, z]: readonly number[]): Motion =>
    inTurn(motion, inverseOf(inTurn(turnAbout(centre, [a, b, c]), shiftBy([x, y, z]))));
  const wallsUnder = (motion: Motion): Wall[] =>
    under(motion).flatMap((pair) => wallsOf(...pair, skull));

  let motion = NO_MOTION;
  for (const reachMm of BONES.coarse.reachesMm)
    motion = after(motion, [0, 0, 0, ...shiftBetween(under(motion), centre, reachMm)]);
  const walls = wallsUnder(motion);
  const starts = startsAmong(walls);
  const tried = starts
    .slice(0, BONES.search.climbed)
    .map(({ values }) => settle(walls, settle(walls, values, 1).values, 0));
  const best = bestOf(tried, ({ score }) => score);
  const chance = starts.map(({ values }) => likenessAt(walls, values, 0));
  const usual = median(chance);
  const sd = SD_PER_MAD * median(chance.map((likeness) => Math.abs(likeness - usual)));
  const rival = Math.max(
    usual,
    ...tried.flatMap(({ values, score }) =>
      apartMm(values, best.values) > BONES.rival.apartMm ? score : [],
    ),
  );
  const isClear =
    best.score - usual > BONES.leastSds * sd &&
    rival - usual < BONES.rival.mostShare * (best.score - usual);
  if (!isClear) return null;
  motion = after(motion, best.values);
  return after(motion, settle(wallsUnder(motion), [0, 0, 0, 0, 0, 0], 0).values);
}

/** By the skull's outline. */
function shiftBetween(pairs: readonly Pair[], centre: Vec3, reachMm: number): number[] {
  const { stepMm, bandPx } = BONES.coarse;
  const fit = new LeastSquares(3);
  const reach = Math.round(reachMm / stepMm);
  const steps = Array.from({ length: 2 * reach + 1 }, (_, at) => at - reach);
  for (const pair of pairs) {
    const { view } = pair[0];
    const screen = new Screen(view, centre, stepMm);
    const [a, b] = pair.map((one) => detailOf(screen.draw(one), bandPx));
    const [dx, dy] = bestOf(
      steps.flatMap((x) => steps.map((y) => [x, y])),
      ([x, y]) => productOf(a, b, screen.side, [0, 0, screen.side], x, y),
    );
    fit.observe(0, view.right, dx * stepMm, 1);
    fit.observe(0, view.down, dy * stepMm, 1);
  }
  return [...fit.solve()];
}

/** For each turn, its best rough shift; the likeliest first. */
function startsAmong(walls: readonly Wall[]): Tried[] {
  const { turnDeg, stepDeg, shiftMm } = BONES.search;
  const cube = (steps: number[]): number[][] =>
    steps.flatMap((x) => steps.flatMap((y) => steps.map((z) => [x, y, z])));
  const turns = Array.from({ length: (2 * turnDeg) / stepDeg + 1 }, (_, at) =>
    toRadians(at * stepDeg - turnDeg),
  );
  const shifts = cube([-shiftMm, 0, shiftMm]);
  return cube(turns)
    .map((turn) =>
      bestOf(
        shifts.map((shift) => ({
          values: [...turn, ...shift],
          score: likenessAt(walls, [...turn, ...shift], 1),
        })),
        ({ score }) => score,
      ),
    )
    .sort((a, b) => b.score - a.score);
}

const mmPerUnit = (at: number): number => (at < 3 ? BONES.leverMm : 1);

const apartMm = (a: readonly number[], b: readonly number[]): number =>
  Math.hypot(...a.map((value, at) => (value - b[at]) * mmPerUnit(at)));

const settle = (walls: readonly Wall[], start: number[], blurred: 0 | 1): Tried =>
  climb(
    (pose) => likenessAt(walls, pose, blurred),
    start,
    [0.8, 0.05],
    (at) => 1 / mmPerUnit(at),
  );

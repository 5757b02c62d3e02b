import { distance, PointIndex, type Vec3 } from '../../geometry';
import { meanRadiusMm, outwardShare, type Lesion } from '../../vessel';
import { ballMm3, CELL_MM, ellipsoidOf, lumenOf, startsAmong, type Lump } from './lumps';

/** A cell with this share of lumen counts as taken up, so that a wide vessel outweighs no tangle. */
const TAKEN_FROM = 0.12;
/** The balls that are tried. Two wide vessels side by side take up a smaller one. */
const RADII_MM = [6.5, 8, 10, 12.5, 15.5, 19, 24];
const CENTRING_STEPS = 5;
/** The tangle that grows from a ball, and its shell, lie within so many of its radii. */
const NEARBY_RADII = 2.5;
/** A nidus takes up 0.5 to 0.8 of its space, and the branches round it 0.1. Its border lies between. */
const TAKEN_AT_BORDER = 0.3;
const LEAST_TAKEN = 0.42;
/** The shell reaches so many times as far, and may be taken up by this share of what the tangle is. */
const SHELL = { reach: 1.5, mostTaken: 0.35 };
/** An ellipsoid is fitted to what lies this far out in the last one. More fits would creep along a vein. */
const REFIT = { reach: 1.2, times: 2 };
/** Its thinnest half-length, also against its longest. A trunk or the siphon gives under 4.5 mm. */
const THINNEST = { mm: 5, share: 0.45 };
/** Where more of what is taken up is lumen, it is a sac or a coil of wide vessels. */
const MOST_LUMEN_IN_TAKEN = 0.6;

interface Ball {
  centre: Vec3;
  radiusMm: number;
  takenMm3: number;
}

/** Regions that fine channels take up throughout, the plainest first. */
export function findTangles(lumps: readonly Lump[]): Lesion[] {
  const taken = lumps.map((lump) => ({
    ...lump,
    lumenMm3: Math.min(lump.lumenMm3 / TAKEN_FROM, CELL_MM ** 3),
  }));
  const index = PointIndex.of(taken, 6);
  return crowdedBalls(taken, index).flatMap(({ centre, radiusMm }) => {
    const within = (reachMm: number): Lump[] => index.near(centre, reachMm).map((at) => taken[at]);
    const nearby = within(NEARBY_RADII * radiusMm);
    let shape = ellipsoidOf(within(radiusMm));
    for (let fit = 0; fit < REFIT.times; fit++) {
      const around = heldBy(shape, nearby, REFIT.reach);
      shape = toBorder(ellipsoidOf(around), around);
    }
    const volumeMm3 = volumeOf(shape);
    const takenMm3 = lumenOf(heldBy(shape, nearby, 1));
    const lumenMm3 = lumenOf(
      heldBy(
        shape,
        index.near(shape.centre, shape.halfLengthsMm[2]).map((at) => lumps[at]),
        1,
      ),
    );
    const inShell = lumenOf(heldBy(shape, nearby, SHELL.reach)) / takenMm3 - 1;
    const isTangle =
      shape.halfLengthsMm[0] >= Math.max(THINNEST.mm, THINNEST.share * shape.halfLengthsMm[2]) &&
      takenMm3 >= LEAST_TAKEN * volumeMm3 &&
      inShell <= SHELL.mostTaken * (SHELL.reach ** 3 - 1) &&
      lumenMm3 <= MOST_LUMEN_IN_TAKEN * takenMm3;
    return isTangle ? [{ ...shape, filledShare: lumenMm3 / volumeMm3 }] : [];
  });
}

/** The balls that are taken up most beyond what a border is, none within another. */
function crowdedBalls(taken: readonly Lump[], index: PointIndex): Ball[] {
  const centred = ({ centre, radiusMm }: Ball): Ball => {
    let [takenMm3, x, y, z] = [0, 0, 0, 0];
    index.visit(centre, radiusMm, (at) => {
      const { position, lumenMm3 } = taken[at];
      takenMm3 += lumenMm3;
      x += lumenMm3 * position[0];
      y += lumenMm3 * position[1];
      z += lumenMm3 * position[2];
    });
    return { centre: [x / takenMm3, y / takenMm3, z / takenMm3], radiusMm, takenMm3 };
  };
  const shareOf = ({ takenMm3, radiusMm }: Ball): number => takenMm3 / ballMm3(radiusMm);
  const worthOf = (ball: Ball): number => ball.takenMm3 - TAKEN_AT_BORDER * ballMm3(ball.radiusMm);
  const found = RADII_MM.flatMap((radiusMm) =>
    startsAmong(taken, radiusMm).flatMap((centre) => {
      let ball = centred({ centre, radiusMm, takenMm3: 0 });
      if (shareOf(ball) < LEAST_TAKEN / 3) return [];
      for (let step = 0; step < CENTRING_STEPS; step++) ball = centred(ball);
      return shareOf(ball) > TAKEN_AT_BORDER ? [ball] : [];
    }),
  );
  const apart: Ball[] = [];
  for (const ball of found.sort((a, b) => worthOf(b) - worthOf(a))) {
    const isApart = ({ centre, radiusMm }: Ball): boolean =>
      distance(centre, ball.centre) > radiusMm + ball.radiusMm / 2;
    if (apart.every(isApart)) apart.push(ball);
  }
  return apart;
}

const volumeOf = (shape: Lesion): number => ballMm3(meanRadiusMm(shape));

const heldBy = (shape: Lesion, lumps: readonly Lump[], reach: number): Lump[] =>
  lumps.filter(({ position }) => outwardShare(shape, position) <= reach);

/** Scaled to where the space stops being taken up: moments alone would misjudge a hollow tangle. */
function toBorder(shape: Lesion, taken: readonly Lump[]): Lesion {
  const outward = taken
    .map(({ position, lumenMm3 }) => ({ share: outwardShare(shape, position), lumenMm3 }))
    .sort((a, b) => a.share - b.share);
  const borderMm3 = TAKEN_AT_BORDER * volumeOf(shape);
  let [takenMm3, best] = [0, { share: 1, worthMm3: 0 }];
  for (const { share, lumenMm3 } of outward) {
    takenMm3 += lumenMm3;
    const worthMm3 = takenMm3 - borderMm3 * share ** 3;
    if (worthMm3 > best.worthMm3) best = { share, worthMm3 };
  }
  const [a, b, c] = shape.halfLengthsMm.map((mm) => mm * best.share);
  return { ...shape, halfLengthsMm: [a, b, c] };
}

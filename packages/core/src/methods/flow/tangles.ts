import { distance, PointIndex, type Vec3 } from '../../geometry';
import { meanRadiusMm, outwardShare, type Lesion } from '../../vessel';
import { ballMm3, ellipsoidOf, lumenOf, startsAmong, type Lump } from './lumps';
import { TANGLES, CELL_MM } from './tuning';

interface Ball {
  centre: Vec3;
  radiusMm: number;
  takenMm3: number;
}

/** Regions that fine channels take up throughout, the plainest first. */
export function findTangles(lumps: readonly Lump[]): Lesion[] {
  const taken = lumps.map((lump) => ({
    ...lump,
    lumenMm3: Math.min(lump.lumenMm3 / TANGLES.takenFrom, CELL_MM ** 3),
  }));
  const index = PointIndex.of(taken, 6);
  return crowdedBalls(taken, index).flatMap(({ centre, radiusMm }) => {
    const within = (reachMm: number): Lump[] => index.near(centre, reachMm).map((at) => taken[at]);
    const nearby = within(TANGLES.nearbyRadii * radiusMm);
    let shape = ellipsoidOf(within(radiusMm));
    for (let fit = 0; fit < TANGLES.refit.times; fit++) {
      const around = heldBy(shape, nearby, TANGLES.refit.reach);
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
    const inShell = lumenOf(heldBy(shape, nearby, TANGLES.shell.reach)) / takenMm3 - 1;
    const isTangle =
      shape.halfLengthsMm[0] >=
        Math.max(TANGLES.thinnest.mm, TANGLES.thinnest.share * shape.halfLengthsMm[2]) &&
      takenMm3 >= TANGLES.leastTaken * volumeMm3 &&
      inShell <= TANGLES.shell.mostTaken * (TANGLES.shell.reach ** 3 - 1) &&
      lumenMm3 <= TANGLES.mostLumenInTaken * takenMm3;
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
  const worthOf = (ball: Ball): number =>
    ball.takenMm3 - TANGLES.takenAtBorder * ballMm3(ball.radiusMm);
  const found = TANGLES.radiiMm.flatMap((radiusMm) =>
    startsAmong(taken, radiusMm).flatMap((centre) => {
      let ball = centred({ centre, radiusMm, takenMm3: 0 });
      if (shareOf(ball) < TANGLES.leastTaken / 3) return [];
      for (let step = 0; step < TANGLES.centringSteps; step++) ball = centred(ball);
      return shareOf(ball) > TANGLES.takenAtBorder ? [ball] : [];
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
  const borderMm3 = TANGLES.takenAtBorder * volumeOf(shape);
  let [takenMm3, best] = [0, { share: 1, worthMm3: 0 }];
  for (const { share, lumenMm3 } of outward) {
    takenMm3 += lumenMm3;
    const worthMm3 = takenMm3 - borderMm3 * share ** 3;
    if (worthMm3 > best.worthMm3) best = { share, worthMm3 };
  }
  const [a, b, c] = shape.halfLengthsMm.map((mm) => mm * best.share);
  return { ...shape, halfLengthsMm: [a, b, c] };
}

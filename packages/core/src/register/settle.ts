import {
  cross,
  dot,
  inTurn,
  PointIndex,
  shiftBy,
  squareTo,
  subtract,
  toRadians,
  turnAbout,
  type Motion,
} from '../geometry';
import { LeastSquares } from '../math';
import { centreOf, movedMarks, type Mark } from './marks';
import { SETTLE } from './tuning';

const CELL_MM = 3;
/** Keeps a step small along what the matches leave open. */
const DAMPING = { turn: 100, shift: 0.1, zoom: 100, fixed: 1e12 };

/** Finds the vessel that runs beside a mark. */
export class Marks {
  private readonly index: PointIndex;

  constructor(readonly all: readonly Mark[]) {
    this.index = PointIndex.of(all, CELL_MM);
  }

  /** The index of the nearest that is about parallel; -1 if none is within reach. */
  beside({ position, tangent }: Mark, reachMm: number, withinDeg = SETTLE.withinDeg): number {
    const leastCosine = Math.cos(toRadians(withinDeg));
    let [nearest, least] = [-1, Infinity];
    this.index.visit(position, reachMm, (at, dx, dy, dz) => {
      const square = dx * dx + dy * dy + dz * dz;
      if (square < least && Math.abs(dot(tangent, this.all[at].tangent)) > leastCosine)
        [nearest, least] = [at, square];
    });
    return nearest;
  }
}

export interface Settled {
  motion: Motion;
  /** Of the marks, those that then lie on the others. */
  share: number;
}

/** Iterated closest points, from marks to the lines through the others. */
export function settle(
  marks: readonly Mark[],
  others: Marks,
  start: Motion,
  isUnscaled = false,
): Settled {
  let motion = start;
  for (const reachMm of SETTLE.reachesMm) {
    const moved = movedMarks(motion, marks);
    const centre = centreOf(moved);
    const fit = new LeastSquares(7);
    const { turn, shift, zoom, fixed } = DAMPING;
    [turn, turn, turn, shift, shift, shift, isUnscaled ? zoom : fixed].forEach((weight, at) =>
      fit.observe(at, [1], 0, weight),
    );
    for (const mark of moved) {
      const match = others.all[others.beside(mark, reachMm)] as Mark | undefined;
      if (!match) continue;
      const [arm, gap] = [subtract(mark.position, centre), subtract(match.position, mark.position)];
      const weight = 1 / (1 + (4 * dot(gap, gap)) / reachMm ** 2) ** 2;
      const first = squareTo(match.tangent);
      for (const across of [first, cross(match.tangent, first)])
        fit.observe(
          0,
          [...cross(arm, across), ...across, dot(arm, across)],
          dot(gap, across),
          weight,
        );
    }
    const [a, b, c, x, y, z, logZoom] = fit.solve();
    const factor = isUnscaled ? Math.exp(logZoom) : 1;
    motion = inTurn(motion, turnAbout(centre, [a, b, c], factor), shiftBy([x, y, z]));
  }
  const agreeing = movedMarks(motion, marks).filter(
    (mark) => others.beside(mark, SETTLE.agreesMm[isUnscaled ? 'unscaled' : 'scaled']) >= 0,
  );
  return { motion, share: agreeing.length / marks.length };
}

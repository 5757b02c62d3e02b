import {
  addScaled,
  cross,
  dot,
  inTurn,
  length,
  scale,
  shiftBy,
  squareTo,
  subtract,
  toRadians,
  turnAbout,
  turnedBy,
  type Motion,
  type Vec3,
} from '../geometry';
import { areAsWide, centreOf, widestOf, type Mark } from './marks';
import { SEARCH } from './tuning';

export interface SearchOptions {
  /** The marks' scale is not known. */
  isUnscaled?: boolean;
  /** The marks are seen along this direction, and their depth is not known. */
  beam?: Vec3;
}

/** The cells of the shifts wrap round after two to the power of this many, which is wider than a head. */
const CELL_BITS = 7;
const PER_MARK = 7;
const UP: Vec3 = [0, 0, 1];
const LAST_CELL = 2 ** CELL_BITS - 1;

/**
 * Rough motions that lay `marks` on `others`, the likeliest first. For each turn, every two marks that are
 * parallel and as wide vote for the shift between them (a generalised Hough transform).
 */
export function searchMotions(
  marks: readonly Mark[],
  others: readonly Mark[],
  { isUnscaled, beam }: SearchOptions = {},
): Motion[] {
  const counts = beam ? SEARCH.flat : SEARCH.inSpace;
  const voters = widestOf(marks, SEARCH.apartMm.voter, counts.voters);
  const targets = widestOf(others, SEARCH.apartMm.target, counts.targets);
  if (!voters.length || !targets.length) return [];
  const [centre, middle] = [centreOf(voters), centreOf(targets)];
  const first = squareTo(beam ?? UP);
  const axes = beam ? [first, cross(beam, first)] : [first, cross(UP, first), UP];
  const [own, ballot] = [seenAlong(axes, voters, centre), new Ballot()];
  const leastCosine = Math.cos(toRadians(counts.withinDeg));
  const zooms = isUnscaled ? SEARCH.zooms : [1];
  const rivals = zooms.map((zoom) =>
    voters.map(({ radiusMm }) =>
      Int32Array.from(targets.keys()).filter((at) =>
        areAsWide(zoom * radiusMm, targets[at].radiusMm),
      ),
    ),
  );

  const found = turnsWithin(SEARCH.widestTurnDeg, SEARCH.turnStepDeg).flatMap((turn) => {
    const turnedAxes = axes.map((axis) => turnedBy(turnAbout(centre, turn), axis));
    const seen = seenAlong(turnedAxes, targets, middle);
    return zooms.map((zoom, at) => {
      const { votes, shift } = ballot.hold(own, seen, rivals[at], zoom, leastCosine);
      const place = turnedAxes.reduce((sum, axis, k) => addScaled(sum, axis, shift[k]), middle);
      return {
        votes,
        motion: inTurn(turnAbout(centre, turn, zoom), shiftBy(subtract(place, centre))),
      };
    });
  });
  return found
    .sort((a, b) => b.votes - a.votes)
    .slice(0, counts.candidates * (isUnscaled ? 3 : 1))
    .map(({ motion }) => motion);
}

function turnsWithin(widestDeg: number, stepDeg: number): Vec3[] {
  const reach = Math.floor(widestDeg / stepDeg);
  const steps = Array.from({ length: 2 * reach + 1 }, (_, at) => stepDeg * (at - reach));
  return steps
    .flatMap((x) => steps.flatMap((y) => steps.map((z): Vec3 => [x, y, z])))
    .filter((turn) => length(turn) <= widestDeg)
    .map((turn) => scale(turn, toRadians(1)));
}

/** A mark's place from the origin and its unit tangent, along two or three axes, and with two its bend. */
function seenAlong(axes: readonly Vec3[], marks: readonly Mark[], origin: Vec3): Float32Array {
  const seen = new Float32Array(PER_MARK * marks.length);
  marks.forEach(({ position, tangent, bend }, at) => {
    const [offset, along] = [subtract(position, origin), axes.map((axis) => dot(axis, tangent))];
    const size = Math.hypot(...along);
    axes.forEach((axis, k) => {
      seen[PER_MARK * at + k] = dot(axis, offset);
      seen[PER_MARK * at + 3 + k] = along[k] / size;
    });
    if (axes.length > 2) return;
    // A foreshortened vessel bends over a shorter length.
    seen[PER_MARK * at + 6] =
      (along[0] * dot(axes[1], bend) - along[1] * dot(axes[0], bend)) / size ** 3;
  });
  return seen;
}

/** Its cells are stamped with the last voter, so that none votes twice and none need be cleared. */
class Ballot {
  private readonly votes = new Uint8Array(2 ** (3 * CELL_BITS));
  private readonly stamps = new Int32Array(2 ** (3 * CELL_BITS));
  private stamp = 0;

  hold(
    own: Float32Array,
    seen: Float32Array,
    rivals: readonly Int32Array[],
    zoom: number,
    leastCosine: number,
  ): { votes: number; shift: Vec3 } {
    const { votes, stamps } = this;
    const opened = this.stamp;
    let [most, winner] = [0, [0, 0, 0] as Vec3];
    rivals.forEach((targets, voter) => {
      const stamp = ++this.stamp;
      const [x, y, z, tx, ty, tz, bend] = own.subarray(PER_MARK * voter);
      const mostBendMm = SEARCH.bend.mm + SEARCH.bend.share * Math.abs(bend);
      for (let rival = 0; rival < targets.length; rival++) {
        const at = PER_MARK * targets[rival];
        const cosine = tx * seen[at + 3] + ty * seen[at + 4] + tz * seen[at + 5];
        if (!(cosine > leastCosine || cosine < -leastCosine)) continue;
        if (Math.abs(bend - Math.sign(cosine) * seen[at + 6]) > mostBendMm) continue;
        const i = Math.floor((seen[at] - zoom * x) / SEARCH.cellMm);
        const j = Math.floor((seen[at + 1] - zoom * y) / SEARCH.cellMm);
        const k = Math.floor((seen[at + 2] - zoom * z) / SEARCH.cellMm);
        // Each of the corners round the shift gets the vote.
        for (let corner = 0; corner < 8; corner++) {
          const [a, b, c] = [i + (corner & 1), j + ((corner >> 1) & 1), k + (corner >> 2)];
          const cell =
            ((((c & LAST_CELL) << CELL_BITS) | (b & LAST_CELL)) << CELL_BITS) | (a & LAST_CELL);
          if (stamps[cell] === stamp) continue;
          votes[cell] = stamps[cell] > opened ? votes[cell] + 1 : 1;
          stamps[cell] = stamp;
          if (votes[cell] > most) [most, winner] = [votes[cell], [a, b, c]];
        }
      }
    });
    return { votes: most, shift: scale(winner, SEARCH.cellMm) };
  }
}

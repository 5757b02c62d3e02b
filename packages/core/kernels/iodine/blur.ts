import { add, all, mul, plus } from '../lanes';
import { Ints, Quads } from '../memory';
import { partEnd, partStart, takesPart, takesWhole } from '../parts';
import { Field } from './field';

/** Gives `side` of each voxel's quad to either neighbour along every axis. `from` is used up. */
export function blurQuads(field: Field, from: Quads, to: Quads, side: f32): void {
  while (takesWhole()) {
    from[0] = all(0);
    to[0] = all(0);
  }
  blurAlong(field.byRow, field.end, from, to, side);
  blurAlong(field.byA, field.end, to, from, side);
  blurAlong(field.byB, field.end, from, to, side);
}

function blurAlong(pairs: Ints, end: i32, from: Quads, to: Quads, side: f32): void {
  const own = all(1 - 2 * side);
  const beside = all(side);
  while (takesPart(1, end))
    for (let at = partStart, last = partEnd; at < last; at++) {
      to[at] = plus(mul(own, from[at]), beside, add(from[pairs[2 * at]], from[pairs[2 * at + 1]]));
    }
}

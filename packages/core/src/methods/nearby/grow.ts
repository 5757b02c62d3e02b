import { addScaled, cross, normalise, type Vec3 } from '../../geometry';
import { endsOf, type End } from './gaps';
import type { Remainder } from './remainder';
import { BEAD_SPACING_MM, unseenAt, type Bead, type Strand } from './strand';

/** A step goes straight on, or turns by this much in one of six directions, at a cost. */
const TURN = { rad: 0.3, ways: 6, cost: 0.08 };
/** A step gains by how far the frames show more of a tube than this. */
const LEAST_SHOWING = 0.6;
/** So many ways are followed, so many steps ahead, until all have lost this much. */
const SEARCH = { ways: 24, steps: 14, mostLoss: 1.5 };
/** Only the first steps are taken, as the frames must then be cleared of them. */
const STEPS_TAKEN = 4;
const MOST_ROUNDS = 40;
/** Ways that end within a cell of this size are one way. */
const CELL_MM = 0.2;

interface Way {
  position: Vec3;
  heading: Vec3;
  gain: number;
  before: Way | null;
}

/** Carries each end on through stretches that are tangled or seen end on, while the frames show it. */
export function growStrands(strands: readonly Strand[], remainder: Remainder): Strand[] {
  const tips = strands.flatMap(endsOf).map((end) => ({ end, grown: [] as Bead[] }));
  // In turns, so that no end runs far along a vessel that is another's.
  for (let round = 0, growing = tips; growing.length && round < MOST_ROUNDS; round++) {
    growing = growing.filter((tip) => {
      const steps = bestWay(tip.end, remainder).slice(0, STEPS_TAKEN);
      const beads = steps.map(({ position, heading }): End => ({
        ...unseenAt(tip.end, position),
        outward: heading,
      }));
      remainder.remove(beads);
      tip.grown.push(...beads);
      tip.end = beads.at(-1) ?? tip.end;
      return beads.length === STEPS_TAKEN;
    });
  }
  return strands.map((strand, at) => [
    ...tips[2 * at].grown.toReversed(),
    ...strand,
    ...tips[2 * at + 1].grown,
  ]);
}

/** A beam search. The steps of the way that gains most; none if no way gains. */
function bestWay(end: End, remainder: Remainder): Way[] {
  const response = remainder.responseOf(end);
  let best: Way = { position: end.position, heading: end.outward, gain: 0, before: null };
  let ways = [best];
  for (let step = 0; step < SEARCH.steps && ways.length; step++) {
    const cells = new Set<number>();
    ways = ways
      .flatMap((way) => stepsFrom(way, remainder, response))
      .filter(({ gain }) => gain > best.gain - SEARCH.mostLoss)
      .sort((a, b) => b.gain - a.gain)
      .filter(({ position }) => cells.size < SEARCH.ways && addsTo(cells, position));
    if (ways.length && ways[0].gain > best.gain) best = ways[0];
  }
  const steps: Way[] = [];
  for (let way = best; way.before; way = way.before) steps.unshift(way);
  return steps;
}

function addsTo(cells: Set<number>, position: Vec3): boolean {
  const cell = position.reduce((key, mm) => 1024 * key + (Math.round(mm / CELL_MM) & 1023), 0);
  return !cells.has(cell) && cells.add(cell).size > 0;
}

function stepsFrom(before: Way, remainder: Remainder, response: number): Way[] {
  const ahead = before.heading;
  const u = normalise(cross(ahead, Math.abs(ahead[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const v = cross(ahead, u);
  return Array.from({ length: TURN.ways + 1 }, (_, way) => {
    const [angle, turn] = [(2 * Math.PI * way) / TURN.ways, way ? TURN.rad : 0];
    const heading = normalise(
      addScaled(addScaled(ahead, u, turn * Math.cos(angle)), v, turn * Math.sin(angle)),
    );
    const position = addScaled(before.position, heading, BEAD_SPACING_MM);
    const gain = remainder.showing(position, response) - LEAST_SHOWING - (way ? TURN.cost : 0);
    return { position, heading, gain: before.gain + gain, before };
  });
}

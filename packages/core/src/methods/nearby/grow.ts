import { addScaled, cross, normalise, type Vec3 } from '../../geometry';
import { endsOf, type End } from './gaps';
import type { Remainder } from './remainder';
import { unseenAt, type Bead, type Strand } from './strand';
import { GROW, BEAD_SPACING_MM } from './tuning';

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
  for (let round = 0, growing = tips; growing.length && round < GROW.mostRounds; round++) {
    growing = growing.filter((tip) => {
      const steps = bestWay(tip.end, remainder).slice(0, GROW.stepsTaken);
      const beads = steps.map(({ position, heading }): End => ({
        ...unseenAt(tip.end, position),
        outward: heading,
      }));
      remainder.remove(beads);
      tip.grown.push(...beads);
      tip.end = beads.at(-1) ?? tip.end;
      return beads.length === GROW.stepsTaken;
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
  for (let step = 0; step < GROW.search.steps && ways.length; step++) {
    const cells = new Set<number>();
    ways = ways
      .flatMap((way) => stepsFrom(way, remainder, response))
      .filter(({ gain }) => gain > best.gain - GROW.search.mostLoss)
      .sort((a, b) => b.gain - a.gain)
      .filter(({ position }) => cells.size < GROW.search.ways && addsTo(cells, position));
    if (ways.length && ways[0].gain > best.gain) best = ways[0];
  }
  const steps: Way[] = [];
  for (let way = best; way.before; way = way.before) steps.unshift(way);
  return steps;
}

function addsTo(cells: Set<number>, position: Vec3): boolean {
  const cell = position.reduce((key, mm) => 1024 * key + (Math.round(mm / GROW.cellMm) & 1023), 0);
  return !cells.has(cell) && cells.add(cell).size > 0;
}

function stepsFrom(before: Way, remainder: Remainder, response: number): Way[] {
  const ahead = before.heading;
  const u = normalise(cross(ahead, Math.abs(ahead[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const v = cross(ahead, u);
  return Array.from({ length: GROW.turn.ways + 1 }, (_, way) => {
    const [angle, turn] = [(2 * Math.PI * way) / GROW.turn.ways, way ? GROW.turn.rad : 0];
    const heading = normalise(
      addScaled(addScaled(ahead, u, turn * Math.cos(angle)), v, turn * Math.sin(angle)),
    );
    const position = addScaled(before.position, heading, BEAD_SPACING_MM);
    const gain =
      remainder.showing(position, response) - GROW.leastShowing - (way ? GROW.turn.cost : 0);
    return { position, heading, gain: before.gain + gain, before };
  });
}

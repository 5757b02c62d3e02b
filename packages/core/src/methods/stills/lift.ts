import { addScaled, dot, scale, type Vec3 } from '../../geometry';
import { cheapestPath, columnOf, viterbi, type Column } from '../../math';
import { densitiesAgree, directionsAgree } from './agreement';
import { DEPTH_STEP_MM, ODDITY_TERMS, pointAtDepth, type Depths } from './depths';
import { type Mark, type Sight } from './sight';
import { BESIDE_VESSEL, IN_VESSEL } from './space';
import { LIFT, STEP_MM } from './tuning';

const SLOPES = 2 * LIFT.steepest + 1;
const ANGLES = Float64Array.from({ length: SLOPES }, (_, at) =>
  Math.atan(((at - LIFT.steepest) * DEPTH_STEP_MM) / STEP_MM),
);
const [COSINES, SINES] = [ANGLES.map(Math.cos), ANGLES.map(Math.sin)];
const LENGTHS_MM = ANGLES.map((angle) => STEP_MM / Math.cos(angle));

/** A 2D line with the depths that its marks may have. */
export interface Lead {
  sight: Sight;
  others: readonly Sight[];
  first: number;
  depths: readonly Depths[];
  /** Whether the flow is taken to run along the line or against it. Only oddities depend on it. */
  sense: 1 | -1;
}

/** What the courses found so far have taken. */
export interface Claims {
  space: Uint8Array;
  /** For each sight's marks, how far they are explained, from 0 to 1. */
  explained: Map<Sight, Float32Array>;
}

export interface Lift {
  worth: number;
  points: Vec3[];
  /** The lead's mark under the first point. */
  first: number;
}

/** With the angle at which each course arrives. Its costs are worths with the sign turned. */
interface Courses extends Column {
  angles: Float32Array;
}

/** The stretch of a line, and its course in depth, that is worth most. */
export function liftLine(lead: Lead, claims: Claims): Lift {
  const { depths, sight } = lead;
  const { cost, first, states } = cheapestPath(
    viterbi<Courses>(depths.length, (mark, before) => advance(lead, claims, mark, before)),
    (mark, depth) => endCost(claims.space[depths[mark].cells[depth]]),
  );
  const points = states.map((depth, at) => {
    const { ray, steps } = depths[first + at];
    return pointAtDepth(sight.view, ray, steps[depth]);
  });
  return { worth: -cost, points, first: lead.first + first };
}

const endCost = (level: number): number => (level === BESIDE_VESSEL ? 0 : LIFT.looseEndCost);
const valueOf = (explained = 0): number => 1 - (1 - LIFT.secondUse) * explained;

function advance(lead: Lead, claims: Claims, at: number, before: Courses | undefined): Courses {
  const { sight, others } = lead;
  const { ray, steps, cells, absences, marks, agreements, oddities } = lead.depths[at];
  const { costs, from: froms } = columnOf(steps.length);
  const column = { costs, from: froms, angles: new Float32Array(steps.length) };
  const earlier = lead.depths[Math.max(at - 1, 0)].steps;
  const shadows = shadowsOf(lead, sight.marks[lead.first + at], ray);
  const explained = others.map((other) => claims.explained.get(other));
  const own = STEP_MM * valueOf(claims.explained.get(sight)?.[lead.first + at]);
  const lengthCost = LIFT.lengthCost.base + LIFT.lengthCost.perView * (others.length + 1);
  let lowest = 0;
  for (let depth = 0; depth < steps.length; depth++) {
    const level = claims.space[cells[depth]];
    costs[depth] = level === IN_VESSEL ? Infinity : endCost(level);
    if (!before || level === IN_VESSEL) continue;
    gains.fill(own);
    for (let other = 0; other < others.length; other++) {
      const index = marks[depth * others.length + other];
      if (index < 0) continue;
      const value = agreements[depth * others.length + other] * valueOf(explained[other]?.[index]);
      addGains(shadows[other], others[other].marks[index], value);
    }
    if (oddities) subtractOddity(oddities, ODDITY_TERMS * depth, lead.sense);
    const cost = lengthCost + LIFT.absenceCost * absences[depth];
    while (earlier[lowest] < steps[depth] - LIFT.steepest) lowest++;
    for (let from = lowest; from < earlier.length; from++) {
      const slope = steps[depth] - earlier[from] + LIFT.steepest;
      if (slope < 0) break;
      const turn = before.from[from] < 0 ? 0 : ANGLES[slope] - before.angles[from];
      const total =
        before.costs[from] - gains[slope] + cost * LENGTHS_MM[slope] + LIFT.bendCost * turn * turn;
      if (total >= costs[depth]) continue;
      costs[depth] = total;
      // Half of each turn is remembered, which evens out the steps of the grid.
      column.angles[depth] = ANGLES[slope] - turn / 2;
      froms[depth] = from;
    }
  }
  return column;
}

/** What one step explains, for each slope. */
const gains = new Float64Array(SLOPES);

function subtractOddity(terms: Float32Array, first: number, sense: number): void {
  for (let slope = 0; slope < SLOPES; slope++) {
    const [c, s] = [COSINES[slope], SINES[slope]];
    const ofAxis = c * (c * terms[first] + s * terms[first + 1]) + s * s * terms[first + 2];
    const ofFlow = sense * (c * terms[first + 3] + s * terms[first + 4]);
    gains[slope] -= (ofAxis + ofFlow) * LENGTHS_MM[slope];
  }
}

function addGains(shadow: Float64Array, { along, density }: Mark, value: number): void {
  const logDensity = Math.log(density);
  for (let slope = 0; slope < SLOPES; slope++) {
    const cosine = shadow[4 * slope] * along.x + shadow[4 * slope + 1] * along.y;
    const agreement = directionsAgree(cosine) * densitiesAgree(logDensity - shadow[4 * slope + 3]);
    gains[slope] += value * agreement * shadow[4 * slope + 2];
  }
}

/**
 * How a step from this mark looks in each other view. Four numbers a slope: its direction, its
 * length, and the logarithm of the density with which it would hold the same iodine.
 */
function shadowsOf({ sight, others }: Lead, mark: Mark, ray: Vec3): Float64Array[] {
  const flat = addScaled(scale(sight.view.right, mark.along.x), sight.view.down, mark.along.y);
  return others.map(({ view, gain }) => {
    const [flatX, flatY] = [STEP_MM * dot(flat, view.right), STEP_MM * dot(flat, view.down)];
    const [rayX, rayY] = [dot(ray, view.right), dot(ray, view.down)];
    const shadow = new Float64Array(4 * SLOPES);
    for (let slope = 0; slope < SLOPES; slope++) {
      const deeperMm = (slope - LIFT.steepest) * DEPTH_STEP_MM;
      const x = flatX + deeperMm * rayX;
      const y = flatY + deeperMm * rayY;
      const lengthMm = Math.sqrt(x * x + y * y) || Number.EPSILON;
      shadow[4 * slope] = x / lengthMm;
      shadow[4 * slope + 1] = y / lengthMm;
      shadow[4 * slope + 2] = lengthMm;
      shadow[4 * slope + 3] = Math.log((mark.density * gain * STEP_MM) / (sight.gain * lengthMm));
    }
    return shadow;
  });
}

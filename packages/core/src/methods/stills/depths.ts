import {
  addScaled,
  dot,
  length,
  projectionMatrix,
  rayThrough,
  scale,
  type Vec3,
  type View,
} from '../../geometry';
import { placesAgree, radiiAgree } from './agreement';
import { offsetMm, pixelIndex, type Mark, type Sight } from './sight';
import { cellAt, HALF_SIDE_MM } from './space';
import { DEPTHS, STEP_MM } from './tuning';

export const DEPTH_STEP_MM = STEP_MM / 3;
const DEPTH_COUNT = Math.floor((2 * HALF_SIDE_MM) / DEPTH_STEP_MM);

/** The depths on one mark's ray at which the other views allow a vessel. */
export interface Depths {
  ray: Vec3;
  /** Each in depth steps, rising. */
  steps: Int16Array;
  cells: Int32Array;
  /** How many views show nothing there. */
  absences: Float32Array;
  /** For each depth, then each other view: its mark there or -1, and how well that agrees. */
  marks: Int16Array;
  agreements: Float32Array;
  /** For each depth, the terms of an `Oddity`. */
  oddities?: Float32Array;
}

export const ODDITY_TERMS = 5;

/**
 * What a mm of vessel at a point costs for being unusual. For the direction c * flat + s * ray, it
 * writes the factors of cc, cs and ss, and then those of c and s if the flow runs that way.
 */
export type Oddity = (point: Vec3, flat: Vec3, ray: Vec3, costs: Float32Array) => void;

export function withOddities(depths: Depths, { view }: Sight, mark: Mark, oddity: Oddity): Depths {
  const { ray, steps } = depths;
  const flat = addScaled(scale(view.right, mark.along.x), view.down, mark.along.y);
  const oddities = new Float32Array(ODDITY_TERMS * steps.length);
  const costs = new Float32Array(ODDITY_TERMS);
  steps.forEach((step, depth) => {
    oddity(pointAtDepth(view, ray, step), flat, ray, costs);
    oddities.set(costs, ODDITY_TERMS * depth);
  });
  return { ...depths, oddities };
}

export function pointAtDepth({ source }: View, ray: Vec3, steps: number): Vec3 {
  return addScaled(source, ray, length(source) - HALF_SIDE_MM + steps * DEPTH_STEP_MM);
}

/** Gives the function that lists a mark's depths. `toleranceMm` is how exact the geometry is. */
export function depthFinder(
  lead: Sight,
  others: readonly Sight[],
  toleranceMm: number,
): (mark: Mark) => Depths {
  const matrices = others.map(({ view }) => projectionMatrix(view));
  const count = others.length;
  const steps = new Int16Array(DEPTH_COUNT);
  const cells = new Int32Array(DEPTH_COUNT);
  const absences = new Float32Array(DEPTH_COUNT);
  const marks = new Int16Array(DEPTH_COUNT * count);
  const agreements = new Float32Array(DEPTH_COUNT * count);
  const leadDepthMm = -dot(lead.view.source, lead.view.beam);
  const otherDepthsMm = others.map(({ view }) => -dot(view.source, view.beam));
  // One view in three may miss a vessel.
  const mostAbsences = Math.floor((count + 1) / 3) + 0.9;

  return (mark) => {
    const ray = rayThrough(lead.view, mark);
    const start = pointAtDepth(lead.view, ray, 0);
    const startDepthMm = length(lead.view.source) - HALF_SIDE_MM;
    // In each view, (column, row, 1) times the depth is linear along the ray.
    const lines = matrices.map((rows) =>
      Float64Array.from(
        rows.flatMap(([x, y, z, w]) => [dot([x, y, z], start) + w, dot([x, y, z], ray)]),
      ),
    );
    const hiding = (DEPTHS.hidingShare * mark.density) / lead.gain;
    let kept = 0;
    for (let step = 0; step < DEPTH_COUNT; step++) {
      const mm = step * DEPTH_STEP_MM;
      let absent = 0;
      let support = 0;
      for (let other = 0; other < count && absent <= mostAbsences; other++) {
        const sight = others[other];
        const line = lines[other];
        const depthMm = line[4] + mm * line[5];
        const x = (line[0] + mm * line[1]) / depthMm;
        const y = (line[2] + mm * line[3]) / depthMm;
        const pixel = pixelIndex(sight.view, x, y);
        const index = pixel < 0 ? -1 : sight.nearest[pixel];
        let agreement = 0;
        if (index >= 0) {
          const seen = sight.marks[index];
          const zoom = (depthMm / otherDepthsMm[other]) * (leadDepthMm / (startDepthMm + mm));
          agreement =
            placesAgree(offsetMm(sight, seen, x, y), seen.radiusMm, toleranceMm) *
            radiiAgree((zoom * seen.radiusMm) / mark.radiusMm);
        }
        const shown =
          pixel < 0 ? 1 - DEPTHS.uncovered : sight.image.values[pixel] / sight.gain / hiding;
        absent += 1 - Math.min(1, Math.max(shown, agreement));
        if (agreement >= DEPTHS.leastAgreement || (pixel >= 0 && shown >= 1)) support++;
        marks[kept * count + other] = agreement < DEPTHS.leastAgreement ? -1 : index;
        agreements[kept * count + other] = agreement;
      }
      if (absent > mostAbsences || 2 * support < count) continue;
      cells[kept] = cellAt(start[0] + mm * ray[0], start[1] + mm * ray[1], start[2] + mm * ray[2]);
      if (cells[kept] < 0) continue;
      absences[kept] = absent;
      steps[kept++] = step;
    }
    return {
      ray,
      steps: steps.slice(0, kept),
      cells: cells.slice(0, kept),
      absences: absences.slice(0, kept),
      marks: marks.slice(0, kept * count),
      agreements: agreements.slice(0, kept * count),
    };
  };
}

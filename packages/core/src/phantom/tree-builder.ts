import { addScaled, distance, normalise, scale, subtract, type Vec3 } from '../geometry';
import { VESSEL_TYPE, type VesselNode, type VesselTree } from '../vessel';

/** Close enough that the tightest bend, the siphon's, looks round. */
const NODE_SPACING_MM = 1;

export interface VesselPlan {
  /** The points that the vessel curves through, after the one where it starts. */
  through: readonly Vec3[];
  radiusMm: readonly [start: number, end: number];
  speedMmPerS: number;
  /** The parent's, unless given. */
  type?: number;
}

/** Grows a tree from its inlet, where the bolus arrives at time 0. */
export class TreeBuilder implements VesselTree {
  readonly nodes: VesselNode[];

  constructor(inlet: Vec3, radiusMm: number, type: number = VESSEL_TYPE.unknown) {
    this.nodes = [{ position: inlet, radiusMm, parent: -1, type, arrivalS: 0, confidence: 1 }];
  }

  /** Adds a vessel that starts at the node `from`, and returns its nodes' indices. */
  addVessel(from: number, plan: VesselPlan): number[] {
    const [startMm, endMm] = plan.radiusMm;
    const path = splineThrough([this.nodes[from].position, ...plan.through]);
    let parent = from;
    return path.map((position, step) => {
      const upstream = this.nodes[parent];
      this.nodes.push({
        position,
        radiusMm: startMm + ((endMm - startMm) * (step + 1)) / path.length,
        parent,
        type: plan.type ?? upstream.type,
        arrivalS:
          (upstream.arrivalS ?? 0) + distance(upstream.position, position) / plan.speedMmPerS,
        confidence: 1,
      });
      parent = this.nodes.length - 1;
      return parent;
    });
  }

  nearestNode(point: Vec3): number {
    const distances = this.nodes.map(({ position }) => distance(position, point));
    return distances.reduce((best, mm, index) => (mm < distances[best] ? index : best), 0);
  }

  /** The direction of flow at any node but the inlet. */
  directionAt(index: number): Vec3 {
    const { position, parent } = this.nodes[index];
    return normalise(subtract(position, this.nodes[parent].position));
  }
}

/** A cubic Hermite curve through the points, from just after the first one to the last. */
function splineThrough(points: readonly Vec3[]): Vec3[] {
  const tangents = points.map((point, index) =>
    normalise(subtract(points[index + 1] ?? point, points[index - 1] ?? point)),
  );
  return points.slice(1).flatMap((end, index) => {
    const start = points[index];
    const chordMm = distance(start, end);
    const steps = Math.ceil(chordMm / NODE_SPACING_MM);
    return Array.from({ length: steps }, (_, step) => {
      const t = (step + 1) / steps;
      const blend = t * t * (3 - 2 * t);
      const onChord = addScaled(scale(start, 1 - blend), end, blend);
      const leaving = addScaled(onChord, tangents[index], chordMm * t * (1 - t) ** 2);
      return addScaled(leaving, tangents[index + 1], -chordMm * t * t * (1 - t));
    });
  });
}

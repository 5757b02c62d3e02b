import { addScaled, normalise, subtract, type Vec3 } from '../geometry';
import type { VesselTree } from './vessel-tree';
import { stepLengthsMm, wayToRoot } from './walk';

const MM_PER_CM = 10;

export interface CentimetreMark {
  /** Along the tube from its root. */
  centimetres: number;
  position: Vec3;
  tangent: Vec3;
  /** The first node beyond it. */
  node: number;
  /** Whether it lies on the way to the furthest tip. */
  isOnLongest: boolean;
}

/** A mark after each centimetre of true length, on every branch. */
export function centimetreMarks(tree: VesselTree): CentimetreMark[] {
  const { nodes } = tree;
  const alongMm = stepLengthsMm(tree);
  nodes.forEach(({ parent }, node) => (alongMm[node] += alongMm[parent] ?? 0));
  const furthest = alongMm.reduce((best, mm, node) => (mm > alongMm[best] ? node : best), 0);
  const longest = new Set(wayToRoot(tree, furthest));
  return nodes.flatMap(({ position, parent }, node) => {
    if (parent < 0) return [];
    const [first, last] = [parent, node].map((at) => Math.floor(alongMm[at] / MM_PER_CM));
    return Array.from({ length: last - first }, (_, step) => {
      const centimetres = first + step + 1;
      const tangent = normalise(subtract(position, nodes[parent].position));
      return {
        centimetres,
        position: addScaled(position, tangent, centimetres * MM_PER_CM - alongMm[node]),
        tangent,
        node,
        isOnLongest: longest.has(node),
      };
    });
  });
}

import type { Report } from '../case';
import { distance } from '../geometry';
import type { VesselTree } from '../tree';

/** The confidence from which a stretch counts as sure, as in the benchmark. */
export const SURE = 0.8;

export function summariseTree({ nodes }: VesselTree): NonNullable<Report['tree']> {
  let [lengthMm, sureMm] = [0, 0];
  for (const { position, parent, confidence } of nodes) {
    const stepMm = parent < 0 ? 0 : distance(position, nodes[parent].position);
    lengthMm += stepMm;
    if (confidence >= SURE) sureMm += stepMm;
  }
  return { lengthMm, sureShare: lengthMm && sureMm / lengthMm };
}

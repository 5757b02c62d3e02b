import type { Vec3 } from '../geometry';
import { VESSEL_TYPE } from '../vessel';

export interface Artery {
  /** In LPS mm. It starts at the node, of the arteries before it, nearest to the first point. */
  course: readonly Vec3[];
  radiusMm: readonly [start: number, end: number];
  type?: number;
  /** Whether it runs over the cortex, where it winds and gives off twigs. */
  cortical?: true;
}

/** A left internal carotid and its branches, drawn by eye to textbook sizes. It is no patient's. */
// prettier-ignore
export const CAROTID_ARTERIES: readonly Artery[] = [
  // Internal carotid: neck, petrous bend, siphon, terminus.
  { radiusMm: [2.4, 1.7], course: [
    [25, 6, -88], [28, 8, -74], [27, 6, -60], [25, 2, -51], [19, -6, -49], [14, -11, -46],
    [12.5, -11.5, -38], [12.5, -14, -32], [14, -21, -32.5], [14, -28, -32], [12, -31, -27],
    [10.5, -27.5, -22.5], [11.5, -21, -20.5], [14, -17.5, -16.5], [15.5, -18, -11]] },
  // M1.
  { radiusMm: [1.45, 1.3], type: VESSEL_TYPE.mca, course: [
    [15.5, -18, -11], [23, -19, -8.5], [31, -21, -10.5], [38, -19, -9]] },
  // A1, A2 and pericallosal.
  { radiusMm: [1.2, 0.5], type: VESSEL_TYPE.aca, course: [
    [15.5, -18, -11], [9, -21, -9], [3.5, -25, -10], [2, -30, -3], [3.5, -40, 3], [2, -46, 13],
    [3, -41, 24], [2, -26, 31], [4, -5, 34], [2, 15, 32], [4, 32, 35], [6, 46, 46]] },
  // Ophthalmic.
  { radiusMm: [0.55, 0.35], course: [
    [11.5, -30, -25], [15, -40, -25], [23, -50, -27], [24, -56, -21], [19, -65, -19], [20, -76, -15]] },
  // Anterior choroidal.
  { radiusMm: [0.45, 0.3], course: [
    [14, -17.5, -16.5], [17, -9, -17], [22, 0, -12], [25, 11, -9], [24, 20, 0]] },
  // Callosomarginal, then its frontal and paracentral branches.
  { radiusMm: [0.85, 0.45], cortical: true, course: [
    [2, -45, 10], [6, -55, 20], [5, -51, 35], [7, -35, 45], [5, -12, 50], [8, 8, 53], [11, 22, 64]] },
  { radiusMm: [0.6, 0.35], cortical: true, course: [[5, -52, 32], [9, -58, 41], [17, -55, 48]] },
  { radiusMm: [0.6, 0.35], cortical: true, course: [[6, -30, 46], [8, -30, 58], [18, -23, 66]] },
  { radiusMm: [0.5, 0.35], cortical: true, course: [[5, -8, 50], [6, -3, 62], [15, 3, 69]] },
  // Frontopolar.
  { radiusMm: [0.65, 0.35], cortical: true, course: [
    [3, -37, 1], [6, -51, -1], [5, -65, 6], [11, -76, 16]] },
  // Upper trunk: over the insula, out through the Sylvian fissure, and up as the central artery.
  { radiusMm: [1.1, 0.45], cortical: true, course: [
    [38, -19, -9], [42, -20, -1], [40, -14, 9], [39, -6, 20], [47, -2, 18], [57, 0, 19],
    [59, 3, 32], [52, 7, 47], [39, 12, 60]] },
  // Prefrontal and precentral.
  { radiusMm: [0.75, 0.4], cortical: true, course: [
    [42, -20, -1], [41, -29, 6], [39, -33, 13], [49, -37, 10], [52, -43, 21], [43, -49, 35]] },
  { radiusMm: [0.75, 0.4], cortical: true, course: [
    [40, -15, 7], [37, -20, 18], [46, -19, 16], [57, -20, 22], [53, -23, 39], [40, -20, 55]] },
  // Lower trunk, which ends as the angular artery.
  { radiusMm: [1.15, 0.45], cortical: true, course: [
    [38, -19, -9], [43, -11, -8], [44, 0, 0], [41, 12, 10], [38, 24, 19], [47, 30, 17],
    [55, 38, 20], [48, 53, 27], [35, 66, 29]] },
  // Parietal, temporo-occipital, middle temporal and anterior temporal.
  { radiusMm: [0.8, 0.4], cortical: true, course: [
    [42, 8, 7], [37, 11, 21], [47, 16, 23], [57, 21, 28], [50, 30, 42], [36, 40, 52]] },
  { radiusMm: [0.75, 0.4], cortical: true, course: [
    [44, 0, 0], [51, 10, 4], [61, 20, 3], [58, 38, -1], [48, 55, 3], [35, 70, 6]] },
  { radiusMm: [0.65, 0.35], cortical: true, course: [
    [43, -11, -8], [52, -7, -4], [61, -2, -9], [60, 10, -18], [55, 25, -20]] },
  { radiusMm: [0.55, 0.35], cortical: true, course: [
    [31, -21, -10.5], [38, -30, -13], [47, -30, -19], [53, -20, -26]] },
  // Lenticulostriates.
  { radiusMm: [0.35, 0.25], course: [[24, -19, -9], [21, -17, -2], [25, -14, 7], [21, -11, 18]] },
  { radiusMm: [0.35, 0.25], course: [[29, -20, -10], [26, -16, -3], [30, -10, 6], [27, -4, 16]] },
];

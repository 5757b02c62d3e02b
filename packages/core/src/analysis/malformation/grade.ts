import type { Malformation } from './malformation';

/** Spetzler and Martin, J Neurosurg 65 (1986) 476-483: small is under the first, and large over the second. */
const SIZES_MM = [30, 60];

export const sizePoints = ({
  diametersMm: [longestMm],
}: Pick<Malformation, 'diametersMm'>): number =>
  1 + Number(longestMm >= SIZES_MM[0]) + Number(longestMm > SIZES_MM[1]);

/** From 1 to 5. Null until the user has answered both questions. The size must be a measurement. */
export function spetzlerMartinGrade(
  malformation: Pick<Malformation, 'diametersMm' | 'isEloquent' | 'drainsDeep'>,
): number | null {
  const { isEloquent, drainsDeep } = malformation;
  if (isEloquent === undefined || drainsDeep === undefined) return null;
  return sizePoints(malformation) + Number(isEloquent) + Number(drainsDeep);
}

import { floatImage, type FloatImage } from '../image';

/** Short enough to keep the trunk, the siphon and the branches each near its own height. */
const STRETCH_MM = [14, 26];
const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

/**
 * The pattern of a stranger with the same build and the same bolus: each short stretch of rows is
 * turned upside down. Decoy 0 is the pattern itself.
 */
export function decoyOf(pattern: FloatImage, stepMm: number, decoy: number): FloatImage {
  if (decoy === 0) return pattern;
  const { rows, columns, values } = pattern;
  const result = floatImage(pattern);
  const [shortest, longest] = STRETCH_MM;
  const stretchMm = shortest + (longest - shortest) * ((decoy * Math.SQRT2) % 1);
  const phase = (decoy * GOLDEN_SHARE) % 1;
  for (let row = 0; row < rows; row++) {
    const stretch = Math.floor(((row - (rows - 1) / 2) * stepMm) / stretchMm + phase);
    const middle = ((stretch + 0.5 - phase) * stretchMm) / stepMm + (rows - 1) / 2;
    const from = Math.round(2 * middle) - row;
    if (from < 0 || from >= rows) continue;
    for (let at = 0; at < columns; at++)
      result.values[row * columns + at] = values[from * columns + at];
  }
  return result;
}

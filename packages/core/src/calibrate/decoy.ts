/** Short enough to keep the trunk, the siphon and the branches each near its own height. */
const SHORTEST_STRETCH_MM = 14;
const LONGEST_STRETCH_MM = 26;

/**
 * The pattern of a stranger of the same build: each short stretch of rows is turned upside down.
 * Every decoy cuts at other places, and decoy 0 is the pattern itself.
 */
export function decoyOf(pattern: Float32Array, rowMm: number, decoy: number): Float32Array {
  if (decoy === 0) return pattern;
  // Multiples of irrational numbers spread evenly, and need no seed.
  const [lengthShare, phase] = [(decoy * Math.SQRT2) % 1, (decoy * Math.sqrt(3)) % 1];
  const stretchMm = SHORTEST_STRETCH_MM + lengthShare * (LONGEST_STRETCH_MM - SHORTEST_STRETCH_MM);
  const stretchRows = stretchMm / rowMm;
  const firstCut = (pattern.length - 1) / 2 + phase * stretchRows;
  const turned = new Float32Array(pattern.length);
  for (let row = 0; row < pattern.length; row++) {
    const middle = firstCut + (Math.floor((row - firstCut) / stretchRows) + 0.5) * stretchRows;
    const from = Math.round(2 * middle) - row;
    if (from >= 0 && from < pattern.length) turned[row] = pattern[from];
  }
  return turned;
}

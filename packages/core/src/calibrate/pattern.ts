import { floatImage, type FloatImage } from '../image';

export const T = { trend: 3, loud: 6, quiet: 0.05, memory: 0.8, power: 0.5 };

/**
 * The fine detail of a profile, evened out so that faint branches count as much as the trunk and
 * gain and saturation hardly matter. Its squares sum to 1, so a dot product is a correlation.
 */
export function patternOf(profile: FloatImage): FloatImage {
  const { rows, columns } = profile;
  const trend = smoothRows(profile, T.trend).values;
  const pattern = floatImage(profile);
  const energy = floatImage({ rows, columns: 1 });
  let total = 0;
  for (let row = 0, at = 0; row < rows; row++) {
    let previous = columns > 1 ? profile.values[at] - trend[at] : 0;
    let squares = 0;
    for (const end = at + columns; at < end; at++) {
      const detail = profile.values[at] - trend[at];
      const fresh = detail - T.memory * previous;
      pattern.values[at] = fresh;
      squares += fresh * fresh;
      previous = detail;
    }
    energy.values[row] = squares;
    total += squares;
  }
  if (total === 0) return pattern;
  const loudness = smoothRows(energy, T.loud).values;
  const quiet = (T.quiet * total) / rows;
  let evened = 0;
  for (let row = 0; row < rows; row++) evened += energy.values[row] / (loudness[row] + quiet);
  for (let row = 0, at = 0; row < rows; row++) {
    const weight = 1 / Math.sqrt((loudness[row] + quiet) * evened);
    for (const end = at + columns; at < end; at++) pattern.values[at] *= weight;
  }
  return pattern;
}

/** The correlation of two patterns, once the second has moved up by `byRows`. */
export function correlation(first: FloatImage, second: FloatImage, byRows = 0): number {
  const [a, b] = [first.values, second.values];
  const shift = byRows * first.columns;
  const end = Math.min(a.length, a.length + shift);
  let sum = 0;
  for (let at = Math.max(0, shift); at < end; at++) sum += a[at] * b[at - shift];
  return sum;
}

/** An exponential blur down each column, whose cost does not depend on its reach. */
function smoothRows(image: FloatImage, reachRows: number): FloatImage {
  const { columns } = image;
  const values = image.values.slice();
  const kept = Math.exp(-1 / reachRows);
  for (let at = columns; at < values.length; at++) {
    values[at] += kept * (values[at - columns] - values[at]);
  }
  for (let at = values.length - columns - 1; at >= 0; at--) {
    values[at] += kept * (values[at + columns] - values[at]);
  }
  return floatImage(image, values);
}

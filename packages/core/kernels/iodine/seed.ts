import { all, greater, lesser, mul } from '../lanes';
import { Floats } from '../memory';
import { deskOf, Field } from './field';

/** In units of the noise: a crossing that would get less iodine is left out. */
const LEAST_SEED_SDS: f32 = 0.05;
/** A voxel's arrival is the mean over this many bins each side of its likeliest. */
const MODE_REACH = 2;

/**
 * Shares each bin of each pixel of a row among the other view's pixels, by what they hold of it.
 * `inRow` is the greater of the two views' sums. The spectra start at the row's first pixels.
 */
export function seedRow(
  field: Field,
  row: i32,
  ofA: Floats,
  ofB: Floats,
  inRow: Floats,
  bins: i32,
  layersPerBin: f32,
): void {
  const a = field.a,
    b = field.b;
  const shares = deskOf(field).spectra;
  const least = LEAST_SEED_SDS * field.noise;
  for (let pixelA = a.rowStarts[row]; pixelA < a.rowStarts[row + 1]; pixelA++) {
    const own = ofA.from((pixelA - a.rowStarts[row]) * bins);
    let first = bins,
      last = -1;
    for (let bin = 0; bin < bins; bin++) {
      shares[bin] = own[bin] == 0 ? 0 : own[bin] / inRow[bin];
      if (own[bin] == 0) continue;
      first = min(first, bin);
      last = bin;
    }
    shares.setFour(bins, all(0));
    for (let pixelB = b.rowStarts[row]; pixelB < b.rowStarts[row + 1]; pixelB++) {
      const other = ofB.from((pixelB - b.rowStarts[row]) * bins);
      let four = all(0);
      for (let bin = first; bin <= last; bin += 4) {
        four = f32x4.pmax(four, mul(shares.four(bin), other.four(bin)));
      }
      four = f32x4.pmax(four, f32x4.shuffle(four, four, 2, 3, 0, 1));
      const most = greater(f32x4.extract_lane(four, 0), f32x4.extract_lane(four, 1));
      if (!(most * (2 * f32(MODE_REACH) + 1) > least)) continue;
      let likeliest = first;
      while (shares[likeliest] * other[likeliest] != most) likeliest++;
      let sum: f32 = 0,
        moment: f32 = 0;
      const to = min(last, likeliest + MODE_REACH);
      for (let bin = max(first, likeliest - MODE_REACH); bin <= to; bin++) {
        sum += shares[bin] * other[bin];
        moment += shares[bin] * other[bin] * f32(bin);
      }
      if (!(sum > least)) continue;
      const arrival = lesser((layersPerBin * moment) / sum, f32(field.layerCount) - 1.001);
      field.quads[0][field.end] = f32x4(sum, arrival, 0, 0);
      field.slots[a.parts[a.cellOf[pixelA]] + pixelB] = field.end++;
    }
  }
}

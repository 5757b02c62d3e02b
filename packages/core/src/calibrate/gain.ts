import { mmPerPixelAt, triangulate, type Pixel } from '../geometry';
import { median } from '../image';
import type { Cells } from './cells';
import { Comparison, type PlanePair } from './comparison';
import { correctViews, type Correction } from './correction';
import { profileAt, rowOf } from './profile';

/** Wide enough to hold whole vessels in both views, even if they are slightly out of line. */
const BAND_MM = 4;

/** The second view's contrast over the first's, for the same iodine; null if they share none. */
export function measureGain(pair: PlanePair, correction: Correction): number | null {
  const comparison = new Comparison(pair, BAND_MM);
  const [firstS, secondS] = pair.cells.map(({ timesS }) => timesS);
  const wantedS = secondS.map((timeS) => timeS + pair.lagS);
  const profiles = [
    profileAt(comparison.profile(0, correction), firstS, wantedS),
    comparison.profile(1, correction),
  ];
  const bands = [...profiles[0].seen.keys()]
    .filter((row) => profiles.every(({ seen }) => seen[row] === 1))
    .map((row) => profiles.map((profile) => rowOf(profile, row).reduce((a, b) => a + b)));
  const typical =
    bands.reduce((sum, band) => sum + Math.max(0, Math.min(...band)), 0) / bands.length;
  const ratios = bands.filter((band) => Math.min(...band) > typical).map(([a, b]) => b / a);
  return ratios.length ? median(ratios) * depthFactor(pair, correction) : null;
}

/** Profiles take the iodine to lie at the isocentre, but nearer a source it covers more pixels. */
function depthFactor({ views, cells }: PlanePair, correction: Correction): number {
  const corrected = correctViews(views, correction);
  const middle = triangulate(
    corrected[0],
    centreOfMass(cells[0]),
    corrected[1],
    centreOfMass(cells[1]),
  );
  const [first, second] = corrected.map(
    (view) => mmPerPixelAt(view, middle?.point ?? [0, 0, 0]) / mmPerPixelAt(view, [0, 0, 0]),
  );
  return (second / first) ** 2;
}

function centreOfMass({ pixels, iodine, timesS }: Cells): Pixel {
  let [x, y, total] = [0, 0, 0];
  for (let at = 0; at < iodine.length; at++) {
    const cell = Math.floor(at / timesS.length);
    const mass = Math.max(0, iodine[at]);
    x += mass * pixels[2 * cell];
    y += mass * pixels[2 * cell + 1];
    total += mass;
  }
  return { x: x / total, y: y / total };
}

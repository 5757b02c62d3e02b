import { epipolarFrame, mmPerPixelAt, triangulate, type Pixel } from '../geometry';
import { median } from '../math';
import type { Cells } from './cells';
import { rowGridFor, type PlanePair } from './comparison';
import { iodineProfile, sharedRows } from './profile';

/** Wide enough to hold whole vessels in both views, even if they are slightly out of line. */
const BAND_MM = 4;

/**
 * The second of two aligned planes' contrast over the first's, for the same iodine. Null if no
 * band of rows holds iodine in both.
 */
export function measureGain(pair: PlanePair): number | null {
  const { views, cells } = pair;
  const [frame, grid] = [epipolarFrame(views), rowGridFor(views, BAND_MM)];
  const profiles = cells.map((each, at) => iodineProfile(each, views[at], frame, grid));
  const bands = sharedRows(profiles).map((row) => profiles.map(({ iodine }) => iodine[row]));
  const typical = bands.reduce((sum, band) => sum + Math.min(...band), 0) / bands.length;
  const ratios = bands.filter((band) => Math.min(...band) > typical).map(([a, b]) => b / a);
  return ratios.length ? median(ratios) * depthFactor(pair) : null;
}

/** Profiles take the iodine to lie at the isocentre, but nearer a source it covers more pixels. */
function depthFactor({ views, cells }: PlanePair): number {
  const middle = triangulate(views[0], centreOfMass(cells[0]), views[1], centreOfMass(cells[1]));
  const [first, second] = views.map(
    (view) => mmPerPixelAt(view, middle?.point ?? [0, 0, 0]) / mmPerPixelAt(view, [0, 0, 0]),
  );
  return (second / first) ** 2;
}

function centreOfMass({ pixels, iodine }: Cells): Pixel {
  let [x, y, total] = [0, 0, 0];
  iodine.forEach((mass, cell) => {
    x += mass * pixels[2 * cell];
    y += mass * pixels[2 * cell + 1];
    total += mass;
  });
  return { x: x / total, y: y / total };
}

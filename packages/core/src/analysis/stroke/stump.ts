import { mmPerPixelAt, triangulate, type Pixel, type View } from '../../geometry';
import type { FloatImage } from '../../image';
import { meanOver, median } from '../../math';
import { VESSEL_TYPE, type VesselTree } from '../../vessel';
import { ALONE } from './tuning';

/** A plane's peak image, shrunk by `factor`. */
interface Peak {
  view: View;
  peak: FloatImage & { factor: number };
}

/**
 * An artery that is all that fills, as two nodes from its lowest to its highest point. It has too few
 * vessels for the planes to be aligned by, so they are taken as their headers state them.
 */
export function stumpAlone(planes: readonly Peak[]): VesselTree | null {
  const [a, b] = planes.map(endsIn);
  if (planes.length !== 2 || !a || !b) return null;
  if ((a.faintFactor + b.faintFactor) / 2 > ALONE.faintFactor) return null;
  const nodes = [0, 1].flatMap((end) => {
    const met = triangulate(planes[0].view, a.ends[end], planes[1].view, b.ends[end]);
    if (!met || met.gapMm > ALONE.missMm) return [];
    const radiusMm = Math.min(a.radiusMm, b.radiusMm);
    return {
      position: met.point,
      radiusMm,
      parent: end - 1,
      type: VESSEL_TYPE.unknown,
      arrivalS: null,
      confidence: ALONE.confidence,
    };
  });
  return nodes.length === 2 ? { nodes } : null;
}

function endsIn({
  view,
  peak,
}: Peak): { ends: Pixel[]; radiusMm: number; faintFactor: number } | null {
  const { values, columns, factor } = peak;
  const densest = values.reduce((most, value) => Math.max(most, value), 0);
  const usual = median([...values].filter((value) => value > ALONE.vesselShare * densest));
  const above = (share: number): Pixel[] =>
    [...values.keys()]
      .filter((at) => values[at] > share * usual)
      .map((at) => ({
        x: ((at % columns) + 0.5) * factor - 0.5,
        y: (Math.floor(at / columns) + 0.5) * factor - 0.5,
      }));
  const [dense, faint] = [above(ALONE.denseShare), above(ALONE.faintShare)];
  const cellMm = factor * mmPerPixelAt(view, [0, 0, 0]);
  const areaMm2 = dense.length * cellMm ** 2;
  if (areaMm2 < ALONE.areaMm2.least || areaMm2 > ALONE.areaMm2.most) return null;
  const heightOf = ({ x, y }: Pixel): number => (x * view.right[2] + y * view.down[2]) / factor;
  const heights = dense.map(heightOf);
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const ends = [low, high].map((height) => {
    const near = dense.filter((pixel) => Math.abs(heightOf(pixel) - height) < 2);
    return { x: meanOver(near, ({ x }) => x), y: meanOver(near, ({ y }) => y) };
  });
  return {
    ends,
    radiusMm: Math.min(ALONE.widestMm, areaMm2 / (2 * (high - low + 1) * cellMm)),
    faintFactor: faint.length / dense.length,
  };
}

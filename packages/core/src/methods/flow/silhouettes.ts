import KDBush from 'kdbush';
import { mmPerPixelAt, pixelDistance, project } from '../../geometry';
import type { TimedPlane } from '../../calibrate';
import type { Bead } from './strand';
import { SILHOUETTES } from './tuning';

/** Whether every view shows a bead only inside a wider vessel, where nothing can vouch for it. */
export function hiddenIn(planes: readonly TimedPlane[]): (bead: Bead) => boolean {
  const tests = planes.map(({ view, lines }) => {
    const widePx = SILHOUETTES.wideMm / mmPerPixelAt(view, [0, 0, 0]);
    const wide = lines.flatMap(({ points }) => points.filter(({ radiusPx }) => radiusPx >= widePx));
    const widestPx = wide.reduce((widest, { radiusPx }) => Math.max(widest, radiusPx), 0);
    const index = new KDBush(wide.length);
    for (const { x, y } of wide) index.add(x, y);
    index.finish();
    return ({ position, radiusMm }: Bead): boolean => {
      const pixel = project(view, position);
      const ownPx = radiusMm / mmPerPixelAt(view, position);
      return index.within(pixel.x, pixel.y, widestPx).some((at) => {
        const { radiusPx } = wide[at];
        return (
          ownPx < SILHOUETTES.mostOfWidth * radiusPx && pixelDistance(wide[at], pixel) < radiusPx
        );
      });
    };
  });
  return (bead) => tests.every((isHidden) => isHidden(bead));
}

import { createView, NO_MOTION, project } from '../geometry';
import { floatImage } from '../image';
import { createPhantom } from '../phantom';
import type { Injected } from './injected';
import { passPictures } from './pictures';

test('a pixel is shaded by the part of the territory behind it that is missing', () => {
  const size = { rows: 64, columns: 64 };
  const { tree, runs } = createPhantom('carotid', { size: 64 });
  const view = createView(runs[0].geometry, size);
  const values = new Float32Array(64 * 64).fill(1, 0, 64);
  const peak = { ...floatImage(size, values), factor: 1 };
  const injected = { model: { tree }, planes: [{ view, peak }] } as unknown as Injected;
  const target = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9].map((y) => ({
    position: [0, y, 0] as const,
    share: 0.1,
  }));
  const { x, y } = project(view, [0, 0, 0]);
  const blueWith = (count) => {
    const reperfusion = { missing: target.slice(0, count), lost: [] } as never;
    const pass = { fromFirst: NO_MOTION, reperfusion };
    const [{ rgb }] = passPictures(injected, injected, pass, target).pictures;
    return rgb[3 * (Math.round(y) * 64 + Math.round(x)) + 2];
  };
  const [none, one, all] = [0, 1, 10].map(blueWith);
  expect(none - all).toBeGreaterThan(80);
  expect((none - one) / (none - all)).toBeCloseTo(0.1, 1);
});

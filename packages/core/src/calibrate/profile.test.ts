import { worstShare } from '../kernels/testing/compare';
import { Random } from '../phantom';
import { fork, planesOf } from '../methods/flow/testing/scene';
import { rowGridFor } from './comparison';
import { epipolarFrame } from '../geometry/epipolar';
import { iodineProfile } from './profile';
import { iodineProfile as plainProfile } from './testing/plain-profile';

test('a profile agrees with its plain version', () => {
  const [a, b] = planesOf([fork()], { frameCount: 2 }).map(({ view }) => view);
  const random = new Random(1);
  const pixels = new Float32Array(2 * 1001).map(() => random.between(0, a.rows));
  const cells = {
    sideMm: 0.45,
    pixels,
    exits: Float32Array.of(40, 1),
    iodine: pixels.slice(0, 1001),
  };
  const given = [cells, a, epipolarFrame([a, b]), rowGridFor([a, b], 0.6)];
  const [found, oracle] = [iodineProfile(...given), plainProfile(...given)];
  expect(worstShare(found.iodine, oracle.iodine)).toBeLessThan(1e-4);
  expect(worstShare(found.seen, oracle.seen)).toBeLessThan(1e-3);
});

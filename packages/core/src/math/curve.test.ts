import fc from 'fast-check';
import { resampleCurve } from './curve';

const ON_A_LINE = {
  distance: (a, b) => Math.abs(a - b),
  between: (a, b, share) => a + share * (b - a),
};

test('a curve keeps its ends and gets even steps, also with points that repeat', () => {
  const rising = fc.array(fc.nat(50), { minLength: 1 }).map((all) => all.sort((a, b) => a - b));
  fc.assert(
    fc.property(rising, fc.integer({ min: 1, max: 9 }), (curve, step) => {
      const even = resampleCurve(curve, ON_A_LINE, step, 1);
      const length = curve.at(-1) - curve[0];
      expect(even).toHaveLength(Math.max(1, Math.round(length / step)) + 1);
      even.forEach((point, at) =>
        expect(point).toBeCloseTo(curve[0] + (length * at) / (even.length - 1), 9),
      );
    }),
    { seed: 1 },
  );
});

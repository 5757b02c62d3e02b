import { describedRun } from '../case/testing/descriptions';
import { floatImage, pack } from '../image';
import { measureContrast } from './contrast';
import type { RunAnalysis } from './run-analysis';

const SIZE = { rows: 40, columns: 40 };

/** One frame with a noise of 1, whose columns 10 to 14 and 25 to 29 hold the two values. */
function withStripes(first: number, second: number): RunAnalysis {
  const frame = new Float32Array(40 * 40).map((_, at) => {
    const stripe = Math.floor((at % 40) / 5);
    return stripe === 2 ? first : stripe === 5 ? second : 0;
  });
  return {
    run: { description: describedRun('a') },
    subtracted: { ...SIZE, frames: [pack(floatImage(SIZE, frame))], fullestFrame: 0, noise: 1 },
    peak: floatImage(SIZE, frame),
  } as unknown as RunAnalysis;
}

test('keeps what stands above the noise, and nothing else', () => {
  const { values } = measureContrast(withStripes(20, 1));
  expect(values[12]).toBeCloseTo(20, 0);
  expect(values[27]).toBe(0);
});

test('refuses a run of noise alone', () => {
  expect(() => measureContrast(withStripes(1, 0))).toThrow(/^a\.dcm: shows no contrast;/);
});

test('refuses a run of motion alone, but not a vessel beside some motion', () => {
  expect(() => measureContrast(withStripes(20, -20))).toThrow(/^a\.dcm: .*motion/);
  expect(() => measureContrast(withStripes(20, -8))).not.toThrow();
});

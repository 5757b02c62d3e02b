import asc from 'assemblyscript/asc';

const SUMS = [...'abcdefgh'];
const TURNS = 5e7;
const COPIED_BYTES = 2 ** 27;

/** Eight independent sums keep the vector units busy. */
const PEAK_SOURCE = `export function peak(turns: i32, by: f32): f32 {
  const factor = f32x4.splat(by);
  ${SUMS.map((sum, at) => `let ${sum} = f32x4.splat(by + ${at});`).join(' ')}
  for (let turn = 0; turn < turns; turn++) {
    ${SUMS.map((sum) => `${sum} = f32x4.add(f32x4.mul(${sum}, factor), factor);`).join(' ')}
  }
  return ${SUMS.map((sum) => `f32x4.extract_lane(${sum}, 0)`).join(' + ')};
}`;

/** The quickest of several runs, since whatever else the machine does can only add time. */
export function leastSeconds(work: () => unknown, runs = 7): number {
  const timesMs = Array.from({ length: runs }, () => {
    const startedMs = performance.now();
    work();
    return performance.now() - startedMs;
  });
  return Math.min(...timesMs) / 1000;
}

/** For one core: bytes read and written by a long copy, and floats multiplied or added four at a time. */
export async function measureMachine(): Promise<{ bytesPerS: number; operationsPerS: number }> {
  const { binary, error } = await asc.compileString(PEAK_SOURCE, {
    enable: ['simd'],
    optimizeLevel: 3,
    runtime: 'stub',
  });
  if (error || !binary) throw new Error(`The arithmetic test did not compile: ${error?.message}`);
  const { instance } = await WebAssembly.instantiate(new Uint8Array(binary));
  const peak = instance.exports.peak as (turns: number, by: number) => number;
  const [from, to] = [1, 2].map((byte) => new Uint8Array(COPIED_BYTES).fill(byte));
  return {
    bytesPerS: (2 * COPIED_BYTES) / leastSeconds(() => to.set(from)),
    operationsPerS: (TURNS * SUMS.length * 4 * 2) / leastSeconds(() => peak(TURNS, 0.5)),
  };
}

import { median, robustSd } from '../image';
import type { Run } from './run';
import type { SubtractedRun } from './subtracted-run';
import type { SubtractionSettings } from './subtraction-settings';

export function subtractRun(run: Run, settings: SubtractionSettings): SubtractedRun {
  const { rows, columns, mask, timesS } = run.description;
  const maskFrames = settings.maskFrames ?? mask?.frames ?? [];
  const base = new Float32Array(rows * columns);
  if (maskFrames.length === 0) base.fill(median(run.frames[0]));
  for (const frame of maskFrames) {
    run.frames[frame].forEach((value, at) => (base[at] += value / maskFrames.length));
  }
  const frames = run.frames.map((frame) => base.map((value, at) => (value - frame[at]) / 1000));
  const totals = frames.map((frame) => frame.reduce((sum, value) => sum + value));
  return {
    rows,
    columns,
    timesS: frames.length > 1 ? (timesS?.value ?? null) : null,
    frames,
    kind: maskFrames.length > 0 ? 'masked' : 'subtracted',
    maskFrames,
    shifts: frames.map(() => ({ x: 0, y: 0 })),
    hasBolus: frames.length > 1,
    noise: Math.max(1e-4, robustSd(frames[Math.min(2, frames.length - 1)])),
    fullestFrame: totals.indexOf(Math.max(...totals)),
    warnings: [],
  };
}

import { clamp } from '../../../image';
import { meanOver } from '../../../math';
import type { ImageFit } from './image-fit';
import { HALF_PEAK } from '../tuning';

/**
 * From a bead's arrival to the time of half of its curve's peak. The two drift apart in fitting,
 * since curves that are learnt can take up any stretching of the beads' clock. Null without timing.
 */
export function halfPeakClock({ sheets, planes }: ImageFit): (arrivalS: number) => number | null {
  const { knotsS } = sheets[0].curves;
  const timed = planes.flatMap(({ subtracted: { timesS, hasBolus }, startS }, at) =>
    timesS && hasBolus ? [{ timesS, startS, curves: sheets[at].curves }] : [],
  );
  if (!timed.length) return () => null;
  const halvesS = knotsS.map((knotS) =>
    meanOver(
      timed,
      ({ timesS, startS, curves }) => startS + halfPeakS(curves.framesAt(knotS), timesS),
    ),
  );
  return (arrivalS) => interpolate(halvesS, (arrivalS - knotsS[0]) / (knotsS[1] - knotsS[0]));
}

function halfPeakS(frames: readonly number[], timesS: readonly number[]): number {
  const length = (frames.length - 1) * HALF_PEAK.stepsPerFrame + 1;
  const fine = Array.from({ length }, (_, step) =>
    catmullRom(frames, step / HALF_PEAK.stepsPerFrame),
  );
  const peak = Math.max(...fine);
  let step = fine.indexOf(peak);
  while (step > 0 && fine[step - 1] > peak / 2) step--;
  return interpolate(timesS, (step - 0.5) / HALF_PEAK.stepsPerFrame);
}

function interpolate(values: readonly number[], place: number): number {
  const inside = clamp(place, 0, values.length - 1);
  const before = values[Math.floor(inside)];
  return before + (inside % 1) * (values[Math.ceil(inside)] - before);
}

function catmullRom(values: readonly number[], place: number): number {
  const [a, b, c, d] = [-1, 0, 1, 2].map(
    (by) => values[clamp(Math.floor(place) + by, 0, values.length - 1)],
  );
  const t = place % 1;
  return b + (t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)))) / 2;
}

/** Stands in for a run whose header gives no timing, for scrolling and playback only. */
const NOMINAL_FRAME_S = 0.25;

/** Each frame's time on the run's clock. */
export function clockOf(
  run: { frameCount: number; timesS: { value: readonly number[] } | null },
  startS: number,
): number[] {
  return Array.from(
    { length: run.frameCount },
    (_, frame) => startS + (run.timesS?.value[frame] ?? frame * NOMINAL_FRAME_S),
  );
}

export function nearestFrame(clock: readonly number[], timeS: number): number {
  return clock.reduce(
    (best, frameS, frame) =>
      Math.abs(frameS - timeS) < Math.abs(clock[best] - timeS) ? frame : best,
    0,
  );
}

/** Playback wraps round to the earliest frame, which in a comparison lies before 0. */
export function loopedTimeS(clocks: readonly (readonly number[])[], timeS: number): number {
  // The last frame stays up as long as the one before it did.
  const endOf = (clock: readonly number[]): number => {
    const last = clock[clock.length - 1];
    return last + (clock.length > 1 ? last - clock[clock.length - 2] : NOMINAL_FRAME_S) / 2;
  };
  const startS = Math.min(...clocks.map(([first]) => first));
  return startS + ((timeS - startS) % (Math.max(...clocks.map(endOf)) - startS));
}

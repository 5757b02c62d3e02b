export interface Tried {
  values: number[];
  score: number;
}

/** A pattern search: each value is stepped both ways, and the step is halved once none gains. */
export function climb(
  scoreOf: (values: number[]) => number,
  start: number[],
  [firstStep, lastStep]: readonly number[],
  unitOf: (at: number) => number = () => 1,
): Tried {
  let best = { values: start, score: scoreOf(start) };
  for (let step = firstStep; step > lastStep;) {
    const from = best;
    for (const at of start.keys()) {
      for (const sense of [-1, 1]) {
        const values = best.values.with(at, best.values[at] + sense * step * unitOf(at));
        const score = scoreOf(values);
        if (score > best.score) best = { values, score };
      }
    }
    if (best === from) step /= 2;
  }
  return best;
}

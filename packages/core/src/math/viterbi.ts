/** For each state of one step: what the cheapest path that ends there costs, and its state before, or -1 where it starts. */
export interface Column {
  costs: Float32Array;
  from: Int32Array;
}

export interface Path {
  cost: number;
  /** The step of its first state. */
  first: number;
  states: number[];
}

export const columnOf = (states: number): Column => ({
  costs: new Float32Array(states),
  from: new Int32Array(states).fill(-1),
});

/**
 * Viterbi's recursion. `advance` is the model: it prices a whole step at once, so that it can skip
 * the moves that cannot win. `before` is undefined at the first step.
 */
export function viterbi<Step>(
  steps: number,
  advance: (step: number, before: Step | undefined) => Step,
): Step[] {
  const columns: Step[] = [];
  for (let step = 0; step < steps; step++) columns.push(advance(step, columns.at(-1)));
  return columns;
}

/** By default it runs to the last step. With `endCost` it may stop at any. */
export function cheapestPath(
  columns: readonly Column[],
  endCost: (step: number, state: number) => number = (step) =>
    step === columns.length - 1 ? 0 : Infinity,
): Path {
  let [cost, last, state] = [Infinity, -1, -1];
  columns.forEach(({ costs }, step) => {
    for (let at = 0; at < costs.length; at++) {
      const total = costs[at] + endCost(step, at);
      if (total < cost) [cost, last, state] = [total, step, at];
    }
  });
  const states: number[] = [];
  for (; state >= 0; state = columns[last--].from[state]) states.push(state);
  return { cost, first: last + 1, states: states.reverse() };
}

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return sum;
}

export const meanOf = (values: ArrayLike<number>): number => sumOf(values) / values.length;

/** 0 where there are no items. */
export function meanOver<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0) / (items.length || 1);
}

/** The item with the highest score; the first of equals. There must be one. */
export function bestOf<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  return items[scores.reduce((best, value, at) => (value > scores[best] ? at : best), 0)];
}

export const round = (value: number, digits: number): number => Number(value.toFixed(digits));

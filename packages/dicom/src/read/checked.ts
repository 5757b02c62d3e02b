import { numbersOf, quote, type Dataset } from './attributes';

/** Faults in a header, as phrases. The readers add to it. */
export type Problems = string[];

/** An attribute's numbers; null if it is empty, and null with a problem if they cannot be right. */
export function checkedNumbers(
  dataset: Dataset,
  key: string,
  isPossible: (values: number[]) => boolean,
  problems: Problems,
): number[] | null {
  const values = numbersOf(dataset, key);
  if (!values.length) return null;
  if (values.every(Number.isFinite) && isPossible(values)) return values;
  problems.push(`the header's ${quote(dataset, key)} is impossible and is ignored`);
  return null;
}

export function checkedNumber(
  dataset: Dataset,
  key: string,
  isPossible: (value: number) => boolean,
  problems: Problems,
): number | null {
  const isOne = (values: number[]): boolean => values.length === 1 && isPossible(values[0]);
  return checkedNumbers(dataset, key, isOne, problems)?.[0] ?? null;
}

/** Functions of plain data, as another thread runs them. */
export type Elsewhere<Tasks> = {
  [Name in keyof Tasks]: Tasks[Name] extends (...given: infer Given) => infer Result
    ? (...given: Given) => Promise<Awaited<Result>>
    : never;
};

/** Does `here` for each item, but leaves every second one to `elsewhere` meanwhile. The first failure counts. */
export async function shareOut<Item, Result>(
  items: readonly Item[],
  here: (item: Item, index: number) => Result,
  elsewhere?: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  const sent = items.map((item, index) => (index % 2 ? elsewhere?.(item, index) : undefined));
  for (const answer of sent) answer?.catch(() => undefined);
  const results: Result[] = [];
  for (const [index, item] of items.entries())
    results.push(await (sent[index] ?? here(item, index)));
  return results;
}

/** Does some work `here` while an answer is on its way, and gives both. The first failure counts. */
export function meanwhile<Own, Answer>(
  here: () => Own,
  answer: Answer | Promise<Answer>,
): Promise<[Own, Answer]> {
  return Promise.all([Promise.resolve().then(here), answer]);
}

/** The runs of items that pass, cut also wherever `isCut` says so of an item and the one before. */
export function runsOf<Item>(
  items: readonly Item[],
  passes: (item: Item, at: number) => boolean,
  isCut: (at: number) => boolean = () => false,
): Item[][] {
  const runs: Item[][] = [];
  let isOpen = false;
  items.forEach((item, at) => {
    const isIn = passes(item, at);
    if (isIn && (!isOpen || isCut(at))) runs.push([]);
    if (isIn) runs[runs.length - 1].push(item);
    isOpen = isIn;
  });
  return runs;
}

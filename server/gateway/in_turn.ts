/** Everyone's first, then everyone's second, and so on. `turn`, from 0 to 1, says who comes first. */
export function inTurn<Item>(
  lists: Iterator<Item>[],
  turn: number,
  most: number,
  keyFor: (item: Item) => string,
): Item[] {
  const wanted = new Map<string, Item>();
  lists.push(...lists.splice(0, Math.floor(turn * lists.length)));
  while (lists.length > 0) {
    lists = lists.filter((list) => {
      const item: Item | undefined = wanted.size < most ? list.next().value : undefined;
      return item !== undefined && wanted.set(keyFor(item), item);
    });
  }
  return [...wanted.values()];
}

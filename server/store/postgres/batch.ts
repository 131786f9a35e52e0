/** Makes one read of all that are asked for in the same turn. `readAll` answers in the order of the keys. */
export function batched<Key, Value>(readAll: (keys: Key[]) => Promise<Value[]>): (key: Key) => Promise<Value> {
  let open: { keys: Key[]; values: Promise<Value[]> } | undefined;
  return (key) => {
    const keys: Key[] = [];
    open ??= { keys, values: Promise.resolve().then(() => (open = undefined, readAll(keys))) };
    const index = open.keys.push(key) - 1;
    return open.values.then((values) => values[index]);
  };
}

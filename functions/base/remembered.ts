/** Computes each key's value once. */
export function remembered<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      value = compute(key);
      known.set(key, value);
    }
    return value;
  };
}

/** Computes a value when it is first wanted. */
export function once<Value>(compute: () => Value): () => Value {
  const known = remembered(compute);
  return () => known(undefined);
}

/** A map's value for a key, which `make` supplies the first time. */
export function entryIn<Key, Value>(map: Map<Key, Value>, key: Key, make: (key: Key) => NoInfer<Value>): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make(key);
    map.set(key, value);
  }
  return value;
}

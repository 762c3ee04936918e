export const SLICE = 500;

/** Writes a long list a slice at a time. */
export function* inSlices<Item, Piece>(
  items: readonly Item[],
  write: (slice: Item[], isFirst: boolean) => Piece,
): Generator<Piece> {
  for (let start = 0; start < items.length; start += SLICE) yield write(items.slice(start, start + SLICE), start === 0);
}

/** Gives up, with some larger number, once the distance must exceed `limit`. */
function editDistance(from: string, to: string, limit: number): number {
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 0; row < from.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const replace = (previous[column] ?? 0) + (from[row] === to[column] ? 0 : 1);
      current.push(Math.min(replace, (previous[column + 1] ?? 0) + 1, (current[column] ?? 0) + 1));
    }
    if (Math.min(...current) > limit) return limit + 1;
    previous = current;
  }
  return previous[to.length] ?? 0;
}

/** Up to three of `names` that the caller may have meant, nearest first. */
export function nearestNames(typed: string, names: readonly string[]): string[] {
  const text = typed.slice(0, 40).toLowerCase();
  const tolerance = Math.max(2, Math.floor(text.length / 3));
  const score = (name: string): number => {
    if (text.length > 2 && (name.includes(text) || text.includes(name))) {
      return Math.min(Math.abs(name.length - text.length), tolerance);
    }
    return Math.abs(name.length - text.length) > tolerance
      ? Number.POSITIVE_INFINITY
      : editDistance(text, name, tolerance);
  };
  return names
    .map((name) => ({ name, distance: score(name.toLowerCase()) }))
    .filter(({ distance }) => distance <= tolerance)
    .sort((one, other) => one.distance - other.distance)
    .slice(0, 3)
    .map(({ name }) => name);
}

/** Whether `typed` is `word`, or that word with one letter wrong or two swapped. A short word, such as III or KC, must be exact. */
export function isSlipOf(typed: string, word: string): boolean {
  if (typed === word || word.length < 4 || typed[0] !== word[0]) return typed === word;
  const sorted = (text: string): string => [...text].sort().join("");
  return editDistance(typed, word, 2) <= (sorted(typed) === sorted(word) || word.length > 7 ? 2 : 1);
}

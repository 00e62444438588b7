// Shaping is the dearest step of typesetting, and most words come again.

/** Enough for a language's everyday words, at some 10 MB for each face. */
const MOST_WORDS = 16_000;
/** Amounts and ids, of which a table can hold a million different ones. */
const HAS_LONG_NUMBER = /\d[\d.,]{4}|\D\d{3}$/;

export function isLikelyToRecur(word: string): boolean {
  return !HAS_LONG_NUMBER.test(word);
}

export function remember<Value>(known: Map<string, Value>, word: string, value: Value): void {
  if (known.size >= MOST_WORDS) known.clear();
  known.set(word, value);
}

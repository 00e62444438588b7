const LONGEST_NAME = 31;
/** What Excel forbids in a sheet's name, and what cannot be shown. */
const FORBIDDEN = /[\\/?*[\]:\s\p{Cc}\p{Cs}\ufffe\uffff]+/gu;

/** Hands out names that Excel accepts. It takes names that differ only in case for one. */
export class SheetNames {
  /** Excel keeps this one for its list of changes. */
  readonly #taken = new Set(['history']);
  readonly #repeats = new Map<string, number>();

  claim(wanted: string | undefined, fallback: string): string {
    const base = cut((wanted ?? '').replace(FORBIDDEN, ' '), LONGEST_NAME) || fallback;
    const key = base.toLowerCase();
    let name = base;
    while (this.#taken.has(name.toLowerCase())) {
      const repeat = (this.#repeats.get(key) ?? 1) + 1;
      this.#repeats.set(key, repeat);
      name = `${cut(base, LONGEST_NAME - ` (${repeat})`.length)} (${repeat})`;
    }
    this.#taken.add(name.toLowerCase());
    return name;
  }
}

/** A name may neither start nor end with an apostrophe. */
function cut(name: string, length: number): string {
  return name
    .replace(/^[' ]+/, '')
    .slice(0, length)
    .replace(/[' \p{Cs}]+$/u, '');
}

/** As a formula or link names a sheet. */
export function quoteName(sheet: string): string {
  return `'${sheet.replaceAll("'", "''")}'`;
}

/** As Excel names a place on the sheet. */
export function placeOn(sheet: string, address: string): string {
  return `${quoteName(sheet)}!${address}`;
}

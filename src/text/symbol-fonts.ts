import { codePoint } from 'dingbat-to-unicode';

const SYMBOL_FONT = /^(symbol|webdings|wingdings( [23])?)$/i;
/** Office stores the characters of a symbol font at their code, or this far above it. */
const PRIVATE_OFFSET = 0xf000;

/** The exact matches of these common signs are in few fonts, so older signs that look the same stand in. */
const FAMILIAR = new Map(
  '🞏□ 🞐□ 🞎□ ⧫♦ ⬩◆ ⬥◆ ⬧♦ ⮚➢ ⮞➤ 🡨← 🡪→ 🡩↑ 🡫↓ 🡸← 🡺➔ 🗶✗ 🗴✗ 🗸✓ 🗷☒ 🗵☒ 🗹☑ 🕿☎ 🖂✉ 🞂▸ 🞄• ⦁• ⚫● ⚪○ ⭘○ 🔾❍ ◼■ ◻□'
    .split(' ')
    .map((pair) => [...pair] as [string, string]),
);

export function isSymbolFont(font: string | undefined): boolean {
  return font !== undefined && SYMBOL_FONT.test(font);
}

/** The Unicode for text that is set in Symbol, Wingdings or Webdings. Any other text stays as it is. */
export function symbolText(text: string, font: string | undefined): string {
  if (font === undefined || !isSymbolFont(font)) return text;
  return text.replace(/[ -\xff\uf020-\uf0ff]/g, (character) => {
    const found = codePoint(font, character.charCodeAt(0) % PRIVATE_OFFSET)?.string;
    return found ? (FAMILIAR.get(found) ?? found) : character;
  });
}

/** A bullet that only its own font can show becomes a plain one. */
export function bulletText(text: string, font: string | undefined): string {
  if (text === 'o' && !isSymbolFont(font)) return '◦';
  return symbolText(text, font).replace(/[\ue000-\uf8ff]/g, '•');
}

// Fonts of signs put a tick where others have a letter, and files often declare that letter.
import { isSymbolFont, symbolText } from '../../../src/text/symbol-fonts.js';

/** What a file says of one glyph. */
export interface Declared {
  unicode: string;
  code: number;
  /** Where the font's encoding gives one. */
  name: string | undefined;
  /** The code is only the glyph's number in its font. */
  isNumbered: boolean;
}

/** Gives nothing where the declared character stands. */
export type SignReader = (glyph: Declared) => string | undefined;

/** Office stores the characters of a symbol font at their code, or this far above it. */
const PRIVATE_OFFSET = 0xf000;
const FIRST_ZAPF_CODE = 0x21;
/** By code, with a space for each that is unused. */
const ZAPF_BY_CODE =
  '✁✂✃✄☎✆✇✈✉☛☞✌✍✎✏✐✑✒✓✔✕✖✗✘✙✚✛✜✝✞✟✠✡✢✣✤✥✦✧★✩✪✫✬✭✮✯✰✱✲✳✴✵✶✷✸✹✺✻✼✽✾✿❀❁❂❃❄❅❆❇❈❉❊❋●❍■❏❐❑❒▲▼◆❖◗❘❙❚❛❜❝❞ ❨❩❪❫❬❭❮❯❰❱❲❳❴❵                   ❡❢❣❤❥❦❧♣♦♥♠①②③④⑤⑥⑦⑧⑨⑩❶❷❸❹❺❻❼❽❾❿➀➁➂➃➄➅➆➇➈➉➊➋➌➍➎➏➐➑➒➓➔→↔↕➘➙➚➛➜➝➞➟➠➡➢➣➤➥➦➧➨➩➪➫➬➭➮➯ ➱➲➳➴➵➶➷➸➹➺➻➼➽➾';
/** The glyphs named `a1`, `a2` and so on. */
const ZAPF_BY_NAME =
  '✁✂✄☎✆✝✞✟✠✡☛☞✌✍✎✏✑✒✓✔✕✖✗✘✙✚✛✜✢✣✤✥✦✧★✩✪✫✬✭✮✯✰✱✲✳✴✵✶✷✸✹✺✻✼✽✾✿❀❁❂❃❄❅❆❇❈❉❊❋●❍■❏❑▲▼◆❖ ◗❘❙❚❯❱❲❳❨❩❬❭❪❫❴❵❛❜❝❞❡❢❣❤✐❥❦❧♠♥♦♣    ✉✈✇①②③④⑤⑥⑦⑧⑨⑩❶❷❸❹❺❻❼❽❾❿➀➁➂➃➄➅➆➇➈➉➊➋➌➍➎➏➐➑➒➓➔→➣↔↕➙➛➜➝➞➟➠➡➢➤➥➦➧➨➩➫➭➯➲➳➵➸➺➻➼➽➾➚➪➶➹➘➴➷➬➮➱✃❐❒❮❰';
const ZAPF_NAME = /^a(\d{1,3})$/;
/** A subset of Wingdings keeps the glyphs' numbers. These are its bullets, boxes and ticks. */
const WINGDINGS_BY_NUMBER = signsAt({
  56: '✗✓☒☑',
  121: '•●',
  129: '○',
  131: '▪■☐☐',
  137: '❑',
  139: '◆',
  153: '❖',
  190: '➢',
});
/** The codes of Wingdings that are common in documents, and rare in Symbol. */
const WINGDINGS_CODE = /[\uf06f\uf0a7\uf0a8\uf0d8\uf0fb-\uf0fe]/;
/** Boxes to tick, whose exact matches few programs know as such. */
const BOXES = new Map([...'□⬜⌧⮽'].map((box, index) => [box, '☐☐☒☒'[index]]));
const TEX_SYMBOLS = signsAt({ 0: '−·×∗÷⋄±∓⊕⊖⊗⊘⊙◯∘•≍≡⊆⊇≤≥⪯⪰∼≈⊂⊃≪≫≺≻' });
/** The 3B2 typesetting system names its signs after Latin letters, or after their codes in TeX. */
const ADVENT_SIGNS = new Map(
  Object.entries({ onequarter: '=', thorn: '+', eth: '(', Thorn: ')', onehalf: '[', C138: ']', j: '|' }),
);
const AWESOME_SIGNS = signsAt({
  61445: '★☆',
  61452: '✓✗',
  61510: '☑',
  61527: '✗✓',
  61532: '✗✓',
  61590: '☐',
  61770: '☑',
});

const READERS: [family: RegExp, reader: SignReader][] = [
  [/^(?:itc ?)?(?:zapf ?)?dingbats|^D050000L|^monotype ?sorts/i, readZapf],
  [/^(?:CM|LMMath ?)B?SY/i, (glyph) => readByCode(glyph, TEX_SYMBOLS)],
  [/^MSAM/, readerOf({ 2: '☒□■', 88: '✓' })],
  [/^wasy/i, readerOf({ 8: '✓', 50: '☐', 52: '☒' })],
  [/^bbding/i, readerOf({ 33: '✓✔✕✖✗' })],
  [/^Te ?XCMMaths ?Symbols|^Adv ?(?:P4C4E74|Math ?Symb)/, readAdvent],
  [/^Te ?XCMMaths ?Italic|^Adv ?P4C4E51/, readerOf({ 58: '.,</>' })],
  [/^Font ?Awesome/i, readIcon],
];

/** `glyphNames` tell Zapf Dingbats under any name. */
export function findSignReader(family: string, glyphNames: (string | undefined)[]): SignReader | undefined {
  const office = family.replace(/^(wingdings) ?([23])$/i, '$1 $2');
  if (isSymbolFont(office)) return /^symbol$/i.test(office) ? readSymbol : (glyph) => readDings(glyph, office);
  const known = READERS.find(([pattern]) => pattern.test(family))?.[1];
  const names = glyphNames.filter((name) => name && name !== 'space' && name !== '.notdef');
  return known ?? (names.length > 0 && names.every((name) => ZAPF_NAME.test(name ?? '')) ? readZapf : undefined);
}

/** A font that stands in for Symbol or Wingdings keeps their codes. */
export function readPrivateSign(unicode: string): string | undefined {
  if (!/^[\uf020-\uf0ff]$/.test(unicode)) return undefined;
  return readOfficeSign(unicode, WINGDINGS_CODE.test(unicode) ? 'Wingdings' : 'Symbol');
}

/** Each string holds the signs from that code on. */
function signsAt(stretches: Record<number, string>): Map<number, string> {
  return new Map(
    Object.entries(stretches).flatMap(([first, signs]) =>
      [...signs].map((sign, index) => [Number(first) + index, sign] as const),
    ),
  );
}

function readerOf(stretches: Record<number, string>): SignReader {
  const signs = signsAt(stretches);
  return (glyph) => readByCode(glyph, signs);
}

function readByCode({ unicode, code }: Declared, signs: Map<number, string>): string | undefined {
  return unicode.charCodeAt(0) === code ? signs.get(code) : undefined;
}

/** The glyph's place in the font's own encoding, unless a real sign is declared. */
function findOwnCode({ unicode, code, isNumbered }: Declared): number | undefined {
  if (/^[!-\xff\uf021-\uf0ff]$/.test(unicode)) return unicode.charCodeAt(0) % PRIVATE_OFFSET;
  // Windows has letters and punctuation at these codes.
  return !isNumbered && code >= 0x80 && code < 0xa0 && unicode < '\u2190' ? code : undefined;
}

function readZapf(glyph: Declared): string | undefined {
  const number = ZAPF_NAME.exec(glyph.name ?? '')?.[1];
  if (number) return ZAPF_BY_NAME[Number(number) - 1]?.trim() || undefined;
  const code = findOwnCode(glyph);
  return code === undefined ? undefined : ZAPF_BY_CODE[code - FIRST_ZAPF_CODE]?.trim() || undefined;
}

function readDings(glyph: Declared, family: string): string | undefined {
  const isUnmapped = glyph.isNumbered && glyph.unicode.charCodeAt(0) === glyph.code;
  if (isUnmapped && /^wingdings$/i.test(family) && WINGDINGS_BY_NUMBER.has(glyph.code))
    return WINGDINGS_BY_NUMBER.get(glyph.code);
  const code = findOwnCode(glyph);
  return code === undefined ? undefined : readOfficeSign(String.fromCharCode(code), family);
}

/** Symbol has no Latin letters. */
function readSymbol({ unicode, code, isNumbered }: Declared): string | undefined {
  const isCode =
    /^[a-z\uf020-\uf0ff]$/i.test(unicode) || (!isNumbered && code > 0xa0 && unicode.charCodeAt(0) === code);
  return isCode ? readOfficeSign(unicode, 'Symbol') : undefined;
}

function readOfficeSign(character: string, family: string): string {
  const sign = symbolText(character, family);
  return /[\p{Cc}\p{Co}]/u.test(sign) ? '•' : (BOXES.get(sign) ?? sign);
}

function readAdvent({ name = '' }: Declared): string | undefined {
  return ADVENT_SIGNS.get(name) ?? TEX_SYMBOLS.get(Number(/^C(\d+)$/.exec(name)?.[1]));
}

/** Other icons are ornaments, for which there is no character. */
function readIcon({ unicode }: Declared): string | undefined {
  return /^\p{Co}$/u.test(unicode) ? (AWESOME_SIGNS.get(unicode.charCodeAt(0)) ?? '') : undefined;
}

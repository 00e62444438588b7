// Where two characters share a glyph, a file may declare the rarer one, and a search for the word then fails.

/** Ligatures, Arabic positional forms, vertical forms, and the Kangxi radicals. */
const PRESENTATION_FORMS = /[\u2f00-\u2fdf\ufb00-\ufdff\ufe10-\ufe19\ufe30-\ufe48\ufe70-\ufefc]/g;
const FIRST_RADICAL = 0x2e80;
/** Unicode's `Equivalent_Unified_Ideograph` for the supplement of radicals, which no normal form changes. */
const RADICALS =
  '⺀厂乛乚乙亻冂⺇刀刂卜㔾小小兀尣尢⺑巳幺彑彐忄心扌攵\u2e9a旡日月歺母民氵氺灬爫爫丬牛犭王⺪目示礻⺮糹纟罓罒㓁冗⺵羊⺷⺸耂肀聿肉⺽艹艹艹虎衤覀西见角⻇讠贝⻊车辶辶辶邑钅長镸长门⻕阝雨青韦页风飞食⻞飠饣⻡马骨鬼鱼鸟卤麦黄黾斉齐歯齿竜龙龜亀龟';
/** The hyphen, the increment sign, TeX's angle brackets, and the ligatures of Apple's old fonts. */
const TWINS = new Map(
  Object.entries({ '\u2010': '-', '\u2206': 'Δ', '\u2329': '⟨', '\u232a': '⟩', '\uf001': 'fi', '\uf002': 'fl' }),
);

/** Composing also settles compatibility ideographs, the ohm sign and the Greek question mark. It leaves ² and ½. */
export function withOrdinaryCharacters(text: string): string {
  return [...text.replace(PRESENTATION_FORMS, (form) => form.normalize('NFKC'))]
    .map((character) => TWINS.get(character) ?? RADICALS[character.charCodeAt(0) - FIRST_RADICAL] ?? character)
    .join('')
    .normalize('NFC');
}

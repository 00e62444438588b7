// Whether a browser may end a line between two characters of an alphabet: UAX 14, with Chromium's rules for ASCII.

/** The classes of UAX 14 that alphabets need, by their names there. Any other character here is a letter, `AL`. */
const MEMBERS = {
  AL: '',
  NU: '0123456789',
  OP: '([{¡¿‚„⁅⁽₍⌈⌊',
  CL: '}⁆⁾₎⌉⌋',
  CP: ')]',
  QU: '"\'«»‘’‛“”‟‹›❛❜❝❞',
  GL: '\u00a0\u2007\u2011\u202f',
  EX: '!?❢❣',
  SY: '/',
  IS: ',.:;\u037e\u0589\u2044',
  PR: '$+\\£¤¥±№−∓\u058f₠₡₢₣₤₥₦₨₩₪₫€₭₮₯₰₱₲₳₴₵₷₸₹₺₼₽₿',
  PO: '%¢°‰‱′″‴℃℉₧₶₻₾',
  HY: '-',
  BA: '|\u00ad\u058a\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u2010\u2012\u2013\u2027\u205f',
  BB: '´ˈˌ',
  B2: '—',
  NS: '․‥…⋯‼‽⁇⁈⁉',
  ZW: '\u200b',
  WJ: '\u2060',
  CM: '\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069',
};

type BreakClass = keyof typeof MEMBERS;

const CLASSES = Object.keys(MEMBERS) as BreakClass[];
const COMBINING_BLOCKS = [
  [0x300, 0x36f],
  [0x483, 0x489],
  [0x20d0, 0x20f0],
];
const NEVER_BEFORE = 'CL CP EX SY IS QU BA HY NS ZW WJ CM'.split(' ');
const NEVER_AFTER = 'OP QU GL BB WJ'.split(' ');
/** The classes that hold on to each class, as in words, numbers and amounts. */
const HOLDS: Partial<Record<BreakClass, string>> = {
  AL: 'AL NU OP PR PO',
  NU: 'AL NU OP PR PO',
  PR: 'AL NU',
  PO: 'AL NU',
  IS: 'AL NU',
  CP: 'AL NU',
  SY: 'NU',
  HY: 'NU',
  B2: 'B2',
};

/** Past these, scripts need the whole of Unicode's tables. */
const LAST_ALPHABETIC = 0x27bf;
const OTHER_SCRIPTS = { first: 0x590, last: 0x1dff };
const ASCII_SIZE = 0x80;
/** Up to here Chromium decides by the pair alone. */
const LAST_LATIN_1 = 0xff;
const [TAB, LINE_FEED, SPACE, HYPHEN, OBJECT] = [0x09, 0x0a, 0x20, 0x2d, 0xfffc];
const [LETTER, DIGIT, COMBINING] = (['AL', 'NU', 'CM'] as const).map((name) => CLASSES.indexOf(name));

interface PairTables {
  classes: Uint8Array;
  byClass: Uint8Array;
  ascii: Uint8Array;
}

let tables: PairTables | undefined;

function buildTables(): PairTables {
  const classes = new Uint8Array(LAST_ALPHABETIC + 1);
  for (const [first, last] of COMBINING_BLOCKS) classes.fill(COMBINING, first, last + 1);
  for (const [index, name] of CLASSES.entries()) {
    for (const character of MEMBERS[name]) classes[character.charCodeAt(0)] = index;
  }
  const byClass = Uint8Array.from(CLASSES.flatMap((before) => CLASSES.map((after) => +partsClasses(before, after))));
  return { classes, byClass, ascii: buildAsciiTable() };
}

function partsClasses(before: BreakClass, after: BreakClass): boolean {
  if (before === 'ZW') return after !== 'ZW';
  if (NEVER_BEFORE.includes(after) || NEVER_AFTER.includes(before)) return false;
  if (after === 'GL') return before === 'BA' || before === 'HY';
  return !HOLDS[before]?.includes(after);
}

/** Within ASCII a line ends only after a hyphen or a question mark, or between punctuation and an opening bracket. */
function buildAsciiTable(): Uint8Array {
  const table = new Uint8Array(ASCII_SIZE * ASCII_SIZE);
  const set = (befores: string, afters: string, value: number): void => {
    for (const before of Buffer.from(befores)) {
      for (const after of Buffer.from(afters)) table[before * ASCII_SIZE + after] = value;
    }
  };
  const printable = String.fromCharCode(...Array.from({ length: ASCII_SIZE }, (_, code) => code)).replace(
    /[^!-~]/g,
    '',
  );
  set('!"#%&)*+,.:;=>\\]|}~', '(<[{', 1);
  set('-?', printable, 1);
  set('-?', '!),./:;?]}', 0);
  set('-', '$', 0);
  set('?', '"\'', 0);
  return table;
}

function isSpace(code: number): boolean {
  return code === SPACE || code === TAB || code === LINE_FEED;
}

function isAlphabetic(code: number): boolean {
  return code < OTHER_SCRIPTS.first || (code > OTHER_SCRIPTS.last && code <= LAST_ALPHABETIC);
}

/** Decides each position but those beside a character of another script, which keep what `breaks` holds. */
export function markPairBreaks(text: string, breaks: Uint8Array): void {
  tables ??= buildTables();
  const { ascii } = tables;
  let before = text.charCodeAt(0);
  for (let index = 1; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (isSpace(code)) breaks[index] = 0;
    else if (isSpace(before) || before === OBJECT || code === OBJECT) breaks[index] = 1;
    else if ((before | code) < ASCII_SIZE) {
      breaks[index] = before === HYPHEN && isMinusSign(text, index - 1) ? 0 : ascii[before * ASCII_SIZE + code];
    } else if (isAlphabetic(before) && isAlphabetic(code)) breaks[index] = +partsCharacters(text, index, tables);
    before = code;
  }
}

/** Between letters or digits and a number it is a hyphen, as in `AB-12`. */
function isMinusSign(text: string, index: number): boolean {
  return /\d/.test(text.charAt(index + 1)) && !/[A-Za-z\d]/.test(text.charAt(index - 1));
}

function partsCharacters(text: string, index: number, { classes, byClass }: PairTables): boolean {
  const after = classes[text.charCodeAt(index)];
  if (after === COMBINING) return false;
  let base = index - 1;
  while (base > 0 && classes[text.charCodeAt(base)] === COMBINING) base--;
  const found = classes[text.charCodeAt(base)] ?? LETTER;
  const before = found === COMBINING ? LETTER : found;
  if (!byClass[before * CLASSES.length + after]) return false;
  if (after === LETTER && isLeadingHyphen(text, base)) return false;
  if ((text.charCodeAt(base) | text.charCodeAt(index)) <= LAST_LATIN_1) return true;
  const isUnit = (kind: number): boolean => CLASSES[kind] === 'PR' || CLASSES[kind] === 'PO';
  const opensAmount = isUnit(before) && CLASSES[after] === 'OP' && classes[text.charCodeAt(index + 1)] === DIGIT;
  const closesAmount = isUnit(after) && /^\d[)\]}.,:;/]$/.test(text.slice(base - 1, index));
  return !opensAmount && !closesAmount;
}

function isLeadingHyphen(text: string, index: number): boolean {
  const startsWord = index === 0 || isSpace(text.charCodeAt(index - 1)) || MEMBERS.GL.includes(text[index - 1]);
  return startsWord && '-\u2010\u2012\u2013'.includes(text[index]);
}

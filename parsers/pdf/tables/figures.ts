// Tells figures from words. Figures never wrap, so they show rows and columns better than any other text.

/** A year or a date is apart, since it heads a column as often as it fills one. So is a `pair` of numbers. `nil` stands where a figure is lacking. */
export type Content = 'figure' | 'pair' | 'date' | 'nil' | 'text';

const DIGIT = /\d/;
const NUMBER =
  /^[-+−–<>≤≥~≈±(]{0,2} ?(?:[A-Z]{0,2}\p{Sc})? ?[-−(]?[.,]?\d[\d.,'’ ]*(?:[eE][-+]?\d+)?[%‰)kKMBx×]{0,2}[*†‡§]*$/u;
/** A currency, or the side of an account, before or after an amount. */
const UNIT = /^[A-Z]{3} (?=[-−(]?\d[\d.,' ]*[.,]\d)|(?<=\d) ?(?:\p{Sc}|[CD][Rr]|-)$|(?<=[.,]\d\d) [A-Z]{3}$/u;
const YEAR = /^(?:19|20)\d\d(?:[-–/]\d\d(?:\d\d)?)?\**$/;
/** A telephone number or a reference, which may wrap as words do. */
const CODE = /^0\d{3}[\d ]*$/;
const DATE = /^(?:\d{1,2}([./-])\d{1,2}\1(?:\d\d){1,2}|\d{4}-\d\d-\d\d)$/;
/** A range, a ratio, or a figure with its error or share. */
const PAIR = /^[-−([]?\p{Sc}?[\d.,]*\d%? ?(?:[-–/±(]|, ) ?[-−]?\p{Sc}?[\d.,]*\d%?[)\]]?\**$/u;
const NIL = /^(?:\p{Sc} ?)?(?:[-–—−]{1,3}|\.{2,3}|…|[†‡#*]|[nN][./]?[aA]\.?|\([A-Z]{1,2}\))$/u;
const CURRENCY = /^(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|HKD|SGD|AUD|CAD|NZD|INR)$/u;
/** Characters. No figure is longer, with its signs and its unit. */
const LONGEST_FIGURE = 28;

export function isNumeric(text: string): boolean {
  return NUMBER.test(text);
}

export function classify(text: string): Content {
  if (text.length > LONGEST_FIGURE) return 'text';
  if (!DIGIT.test(text)) return NIL.test(text) ? 'nil' : 'text';
  if (CODE.test(text)) return 'text';
  if (YEAR.test(text) || DATE.test(text)) return 'date';
  if (isNumeric(text.replace(UNIT, ''))) return 'figure';
  return PAIR.test(text) ? 'pair' : 'text';
}

export function isCurrency(text: string): boolean {
  return CURRENCY.test(text);
}

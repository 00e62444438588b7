// Windows' numbers for languages ([MS-LCID]). The low ten bits are the language, and those above count its countries from 1.

const PRIMARY_BITS = 10;

/** By number, from 1: each language with its countries. */
const LANGUAGES = [
  'ar SA IQ EG LY DZ MA TN OM YE SY JO LB KW AE BH QA, bg BG, ca ES, zh TW CN HK SG MO, cs CZ, da DK, de DE CH AT LU LI',
  'el GR, en US GB AU CA NZ IE ZA JM 029 BZ TT ZW PH ID HK IN MY SG',
  'es ES MX ES GT CR PA DO VE CO PE AR EC CL UY PY BO SV HN NI PR US, fi FI, fr FR BE CA CH LU MC, he IL, hu HU, is IS',
  'it IT CH, ja JP, ko KR, nl NL BE, nb NO, pl PL, pt BR PT, rm CH, ro RO MD, ru RU MD, hr HR, sk SK, sq AL, sv SE FI',
  'th TH, tr TR, ur PK IN, id ID, uk UA, be BY, sl SI, et EE, lv LV, lt LT, tg TJ, fa IR, vi VN, hy AM, az AZ, eu ES',
  'hsb DE, mk MK, st ZA, ts ZA, tn ZA, ve ZA, xh ZA, zu ZA, af ZA, ka GE, fo FO, hi IN, mt MT, se NO, ga IE IE, yi 001',
  'ms MY BN, kk KZ, ky KG, sw KE, tk TM, uz UZ, tt RU, bn IN BD, pa IN, gu IN, or IN, ta IN LK, te IN, kn IN, ml IN',
  'as IN, mr IN, sa IN, mn MN, bo CN, cy GB, km KH, lo LA, my MM, gl ES',
]
  .flatMap((line) => line.split(', '))
  .map((entry) => entry.split(' '));

/** Those that share their low bits with another language. */
const OTHERS = new Map([
  [0x0814, 'nn-NO'],
  [0x081a, 'sr-Latn-RS'],
  [0x0c1a, 'sr-RS'],
  [0x141a, 'bs-BA'],
  [0x241a, 'sr-Latn-RS'],
  [0x281a, 'sr-RS'],
]);

/** Gives a BCP 47 tag, or nothing for a number that is not known. */
export function nameWindowsLanguage(id: number): string | undefined {
  const [language, ...countries] = LANGUAGES[(id % 2 ** PRIMARY_BITS) - 1] ?? [];
  const country = countries[(id >> PRIMARY_BITS) - 1];
  return OTHERS.get(id) ?? (country ? `${language}-${country}` : language);
}

/** A tag without a known country gets the language's usual one. */
export function numberWindowsLanguage(tag: string): number | undefined {
  const [language, ...rest] = tag.toUpperCase().split('-');
  const index = LANGUAGES.findIndex(([name]) => name.toUpperCase() === language);
  if (index < 0) return [...OTHERS].findLast(([, name]) => name.toUpperCase().startsWith(`${language}-`))?.[0];
  const usual = language === 'ZH' && !rest.includes('HANT') ? 'CN' : '';
  const place = Math.max(1, LANGUAGES[index].indexOf(rest.find((part) => /^([A-Z]{2}|\d{3})$/.test(part)) ?? usual));
  return (place << PRIMARY_BITS) + index + 1;
}

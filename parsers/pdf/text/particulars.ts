// Knows the particulars of a business document by their wording: dates, amounts, references and addresses.

const MONTHS =
  'january february march april may june july august september october november december ' +
  'jan feb mar apr jun jul aug sep sept oct nov dec ' +
  'januar februar märz mai juni juli oktober dezember ' +
  'janvier février mars avril juin juillet août septembre octobre novembre décembre ' +
  'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre';
const MONTH = `(?:${MONTHS.replaceAll(' ', '|')})\\.?`;
const DAY = '\\d{1,2}(?:st|nd|rd|th|er|\\.)?';
const DATE = new RegExp(
  `^(?:\\p{L}+day,? )?(?:(?:${DAY} (?:de )?)?${MONTH},? (?:de )?\\d{4}|${MONTH} ${DAY},? \\d{4})$`,
  'iu',
);
const CURRENCY = '(?:\\p{Sc}|\\b(?:USD|EUR|GBP|CHF|CAD|AUD|SGD|HKD|INR|JPY|CNY)\\b)';
const AMOUNT = new RegExp(`${CURRENCY} ?\\d|\\d ?${CURRENCY}|(?<![\\d.,])\\d{1,3}(?:,\\d{3})+\\.\\d\\d(?!\\d)`, 'u');
const CENTS = /(?:^|\s)\d+(?:[.,']\d{3})*[.,]\d\d$/;
const SUM_WORD = /\b(?:balance|total|subtotal|forward|due|amount|saldo|übertrag|summe|solde)\b/i;
const REFERENCE =
  /\b(?:account|acct|a\/c|iban|invoice|policy|customer|client|order|claim|member|card|konto|rechnung|kunden|compte|facture)\D{0,20}\d[\d -]{2,}\d/i;
const DOCUMENT_NAME =
  /\b(?:invoice|statement|receipt|quot(?:e|ation)|estimate|order|credit note|report|rechnung|angebot|facture|devis|factura|fattura)\b/i;
const COMPANY = /\S,? (?:Inc|Ltd|Limited|LLC|LLP|L\.L\.C|PLC|plc|Corp|Co|GmbH|AG|KG|S\.A|SARL|SAS|B\.V|N\.V|Pty)\.?$/;

/** Characters. A longer line is a sentence that mentions an address. */
const LONGEST_POSTAL_LINE = 80;
const STREETS = [
  /(?:^|, )\d{1,5}[a-z]?,? (?:[\p{L}\d.'’-]+ ){1,4}(?:street|st|road|rd|avenue|ave|lane|ln|drive|dr|boulevard|blvd|way|place|square|circle|court|terrace|parkway|highway|close|crescent|quay)\.?(?:,|$| (?:[NS]?[EW]?$|\p{L}+, [A-Z]{2}\b|suite|apt|unit|#))/iu,
  /(?:^|, )\d{1,4}(?: ?bis)?,? (?:rue|avenue|boulevard|chemin|allée|impasse|quai) \p{L}/iu,
  /\p{L}(?:stra(?:ß|ss)e|str\.|weg|platz|allee|gasse|straat|laan|gatan|vej) \d{1,4} ?[a-z]?(?:,|$)/iu,
  /^(?:Calle|Avenida|Via|Viale|Rua) \D{3,30}\d{1,4}(?:,|$)/u,
  /\b(?:P\.? ?O\.? Box|Postfach) \d/i,
];
const POSTCODES = [
  // The United States and Australia; Britain and Canada; most of Europe; much of Asia.
  /\p{L},? [A-Z]{2},? \d{5,6}(?:-\d{4})?(?:,|$)|\b(?:NSW|VIC|QLD|TAS|ACT) \d{4}$/u,
  /\b(?:[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}|[A-Z]\d[A-Z] \d[A-Z]\d)(?:,|$)/,
  /(?:^|, )(?:[A-Z]{1,2}-\d{4,5}|\d{5}|\d{4} [A-Z]{2}) \p{Lu}[\p{L}'’ -]{2,24}(?:,|$)/u,
  /^\p{Lu}[\p{L} ]{2,20}[ -]+\d{6}$/u,
];
const CONTACT = /^(?:tel|telephone|phone|fax|mobile|e-?mail)\b.{0,3}[\s\d(+]|^\S+@\S+\.\w+$|^\+\d[\d ()-]{7,}$/i;

/** Whether the text is a date and nothing more. */
export function isDate(text: string): boolean {
  return DATE.test(text);
}

export function hasAmount(text: string): boolean {
  return AMOUNT.test(text) || (CENTS.test(text) && SUM_WORD.test(text));
}

/** The number of an account, an invoice or the like, with the word that says so. */
export function findReference(text: string): string | undefined {
  return REFERENCE.exec(text)?.[0];
}

/** Whether the text says what kind of document this is, which makes it a title wherever it stands. */
export function namesDocument(text: string): boolean {
  return DOCUMENT_NAME.test(text);
}

export function namesCompany(text: string): boolean {
  return COMPANY.test(text) && !/ \p{Ll}{4}/u.test(text);
}

/** Whether a line gives a street or a postcode. */
export function isPostal(text: string): boolean {
  return text.length <= LONGEST_POSTAL_LINE && /\d/.test(text) && (isStreet(text) || hasPostcode(text));
}

export function isStreet(text: string): boolean {
  return STREETS.some((pattern) => pattern.test(text));
}

export function hasPostcode(text: string): boolean {
  return POSTCODES.some((pattern) => pattern.test(text));
}

/** A telephone number or an e-mail address. */
export function isContact(text: string): boolean {
  return CONTACT.test(text) && /\d{3}|@/.test(text);
}

// The objects of which a PDF is made (ISO 32000-1, 7.3), as values. They get numbers only when they are written.

/** A JavaScript string is a name, such as `/Page`. A `Uint8Array` is a string of bytes. */
export type PdfValue = null | boolean | number | string | Uint8Array | PdfText | PdfObject | PdfValue[] | PdfDictionary;

/** An entry that is `undefined` is left out. */
export interface PdfDictionary {
  [key: string]: PdfValue | undefined;
}

/** A string for people to read, in any script. */
export class PdfText {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** An indirect object: written once, however many values hold it, and not at all if none does. */
export class PdfObject<Value extends PdfValue = PdfValue> {
  #value: Value;

  constructor(value: Value) {
    this.#value = value;
  }

  /** An accessor, so that an object of which there are very many can make its value only when it is written. */
  get value(): Value {
    return this.#value;
  }

  set value(value: Value) {
    this.#value = value;
  }
}

/** Its data is compressed on writing, unless its dictionary has a `Filter`; `Filter: null` keeps it as it is. */
export class PdfStream extends PdfObject<PdfDictionary> {
  data: Uint8Array;

  constructor(dictionary: PdfDictionary, data: Uint8Array) {
    super(dictionary);
    this.data = data;
  }
}

/** For entries that are left out when there is nothing to say. */
export function optionalText(text: string | undefined): PdfText | undefined {
  return text ? new PdfText(text) : undefined;
}

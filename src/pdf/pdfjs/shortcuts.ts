// Spares pdf.js the work that only a viewer in a browser needs.
import { asBuffer } from '../../codecs/bytes.js';
import type { Annotation, EvaluatorOptions, FontProperties, Stream, Worker, XRef } from './internals.js';

/** The first four bytes of a TrueType font, as Windows and Apple write them. */
const TRUE_TYPE_MARKS = ['\0\x01\0\0', 'true'];
const SPACE = 0x20;

export function addShortcuts(worker: Worker): void {
  const { inner } = worker;

  const { AnnotationFactory } = inner;
  const create = AnnotationFactory._create.bind(AnnotationFactory);
  // pdf.js would read a page a second time, to tell which words each link and highlight lies over.
  AnnotationFactory._create = (xref: XRef, ...rest: unknown[]): Annotation | undefined => {
    const annotation = create(xref, ...rest);
    return annotation && Object.defineProperty(annotation, 'overlaysTextContent', { value: false });
  };

  inner.OperatorList = class extends inner.OperatorList {
    /** The lists stay in this thread. */
    override get _transfers(): ArrayBuffer[] {
      return [];
    }
  };

  inner.PDFDocument = class extends inner.PDFDocument {
    /** Without a browser to take a font, pdf.js would go through all the fonts so far, and work out its outlines. */
    override async fontFallback(): Promise<void> {}
  };

  forgetStrings(worker);
  leaveOutlinesAlone(worker);
}

/** pdf.js keeps the glyphs of every string that it has shown, which makes a second copy of a long document. */
function forgetStrings({ inner }: Worker): void {
  inner.Font = class extends inner.Font {
    /** For the codes that are no space. */
    readonly #glyphs = new Map<number, object>();

    override charsToGlyphs(characters: string): object[] {
      const glyphs: object[] = [];
      const read = { charcode: 0, length: 1 };
      for (let index = 0; index < characters.length; index += read.length) {
        if (this.cMap) this.cMap.readCharCode(characters, index, read);
        else read.charcode = characters.charCodeAt(index);
        const isSpace = read.length === 1 && characters.charCodeAt(index) === SPACE;
        glyphs.push(isSpace ? this._charToGlyph(read.charcode, true) : this.#findGlyph(read.charcode));
      }
      return glyphs;
    }

    #findGlyph(code: number): object {
      let glyph = this.#glyphs.get(code);
      if (!glyph) {
        glyph = this._charToGlyph(code, false);
        this.#glyphs.set(code, glyph);
      }
      return glyph;
    }
  };
}

/** pdf.js rebuilds every font file for a browser to take, even where no glyph will be drawn. */
function leaveOutlinesAlone({ inner, copyBytes }: Worker): void {
  /** Of the font that is being made, which never waits. */
  let isTextOnly = false;

  inner.Font = class extends inner.Font {
    constructor(name: string, file: Stream | null, properties: FontProperties, options: EvaluatorOptions) {
      // A dynamic form is laid out by the measures in its fonts' files.
      isTextOnly = options.watch.withoutOutlines && !properties.cssFontInfo;
      super(name, file, properties, options);
    }

    override checkAndRepair(name: string, file: Stream, properties: FontProperties): Uint8Array {
      const { isInternalFont, hasIncludedToUnicodeMap, hasEncoding, composite } = properties;
      // Otherwise the file has a say in which characters its glyphs are.
      const isMapped = isInternalFont || hasIncludedToUnicodeMap || (hasEncoding && !composite);
      const isTrueType = TRUE_TYPE_MARKS.includes(asBuffer(file.peekBytes(4)).toString('latin1'));
      return isTextOnly && isMapped && isTrueType ? file.getBytes() : super.checkAndRepair(name, file, properties);
    }
  };

  inner.CFFCompiler = class extends inner.CFFCompiler {
    override compile(): Uint8Array {
      return isTextOnly ? copyBytes(new Uint8Array()) : super.compile();
    }
  };
}

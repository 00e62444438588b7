// pdf.js drops the text of a font that it cannot load, and reads that of a missing one as Helvetica.
import type { Fault } from '../faults.js';
import {
  type Dict,
  type FontRequest,
  type FontSetting,
  type Internals,
  isDangling,
  readName,
  type TranslatedFont,
  type Worker,
  type XRef,
} from '../internals.js';
import { reportFault } from './content.js';
import { decode } from './streams.js';

type Flaw = Omit<Fault, 'page'>;

/** The fonts that take the place of missing ones. */
interface StandIns {
  onPage: Dict;
  elsewhere: Dict;
}

const FONT_FILES = ['FontFile', 'FontFile2', 'FontFile3'];
/** What tells a simple font's characters and their places, without its shapes. */
const MAPPING_ENTRIES = ['BaseFont', 'Encoding', 'ToUnicode', 'FirstChar', 'LastChar', 'Widths'];
/** Thousandths of an em: about that of a letter. */
const USUAL_WIDTH = 500;
const HIGHEST_CID = 0xffff;
/** How many numbers a range of glyphs has after its first and last, in the level and the vertical metrics. */
const RANGE_METRICS = { W: 1, W2: 3 };
const MISSING: Flaw = { loss: 'font', reason: 'a font is missing' };
const UNREADABLE: Flaw = { loss: 'font', reason: 'a font cannot be read' };

export function recoverFonts({ inner }: Worker): void {
  /** By loaded font. A flaw costs something only on the pages that show text in that font. */
  const flaws = new WeakMap<object, Flaw | undefined>();
  const substitutes = new WeakMap<Dict, Dict>();
  /** By file. pdf.js has one for all files, on which each leaves its own marks. */
  const standIns = new WeakMap<XRef, StandIns>();

  inner.PartialEvaluator = class extends inner.PartialEvaluator {
    override handleSetFont(
      ...[resources, operands, ref, list, task, state, fallback, css]: FontSetting
    ): Promise<string> {
      const known = standIns.get(this.xref) ?? { onPage: makeStandIn(inner), elsewhere: makeStandIn(inner) };
      standIns.set(this.xref, known);
      // The appearance of a field often names a standard font that its file does not hold.
      const standIn = fallback ?? (list._streamSink ? known.onPage : known.elsewhere);
      return super.handleSetFont(resources, operands, ref, list, task, state, standIn, css);
    }

    override async loadFont(...request: FontRequest): Promise<TranslatedFont> {
      const loaded = await super.loadFont(...request);
      const { font, dict } = loaded;
      if (flaws.has(font)) return loaded;
      if (dict instanceof inner.Dict && (font instanceof inner.ErrorFont || hasLostDescriptor(inner, dict))) {
        const substitute = substitutes.get(dict) ?? keepMapping(inner, dict);
        substitutes.set(dict, substitute);
        // Asked for no font, pdf.js loads the one that is given as its fallback.
        const salvaged = await super.loadFont(null, null, new inner.Dict(), request[3], substitute);
        flaws.set(salvaged.font, UNREADABLE);
        return salvaged;
      }
      const isDrawn = !this.options.watch.withoutOutlines;
      if (dict === standIns.get(this.xref)?.onPage) flaws.set(font, MISSING);
      else flaws.set(font, dict instanceof inner.Dict ? findFlaw(inner, dict, isDrawn) : UNREADABLE);
      return loaded;
    }

    override handleText(characters: string, state: { font: object }): unknown[] {
      const flaw = flaws.get(state.font);
      if (flaw) reportFault(this, flaw.loss, flaw.reason);
      return super.handleText(characters, state);
    }

    override extractWidths(font: Dict, ...rest: unknown[]): unknown {
      for (const [key, length] of Object.entries(RANGE_METRICS)) boundRanges(font.get(key), length, this.xref);
      return super.extractWidths(font, ...rest);
    }

    override ensureStateFont(): void {
      reportFault(this, 'font', 'some text has no font');
    }
  };
}

/** pdf.js makes an entry for each glyph of a range, and one of millions would end the process. */
function boundRanges(metrics: unknown, length: number, xref: XRef): void {
  if (!Array.isArray(metrics)) return;
  for (let index = 0; index + 1 < metrics.length; index += 2) {
    const [first, last] = [xref.fetchIfRef(metrics[index]), xref.fetchIfRef(metrics[index + 1])];
    if (typeof first !== 'number' || typeof last !== 'number') continue;
    metrics[index] = Math.max(first, 0);
    metrics[index + 1] = Math.min(last, HIGHEST_CID);
    index += length;
  }
}

function findFlaw(inner: Internals, font: Dict, isDrawn: boolean): Flaw | undefined {
  if (isBroken(inner, font, 'ToUnicode') || isBroken(inner, font, 'Encoding'))
    return { loss: 'font', reason: "a font's characters cannot be read" };
  const owner = findDescendant(inner, font) ?? font;
  // Without widths, words run into each other.
  if (isDangling(inner, owner, 'Widths') || isDangling(inner, owner, 'W')) return UNREADABLE;
  // A font that names no characters of its own leaves that to its file.
  const isMapped = font.has('ToUnicode') || (owner === font && font.has('Encoding'));
  if (isMapped && !isDrawn) return undefined;
  const descriptor = owner.get('FontDescriptor');
  const hasLostShapes =
    descriptor instanceof inner.Dict
      ? FONT_FILES.some((key) => isBroken(inner, descriptor, key))
      : isDangling(inner, owner, 'FontDescriptor');
  if (!hasLostShapes) return undefined;
  return isMapped ? { ...UNREADABLE, loss: 'paint' } : UNREADABLE;
}

/** The part of a composite font that has its glyphs. */
function findDescendant(inner: Internals, font: Dict): Dict | undefined {
  const [descendant] = [font.get('DescendantFonts')].flat().map((entry) => font.xref?.fetchIfRef(entry));
  return descendant instanceof inner.Dict ? descendant : undefined;
}

/** pdf.js then reads a composite font as a simple one, a byte at a time. */
function hasLostDescriptor(inner: Internals, font: Dict): boolean {
  const descendant = findDescendant(inner, font);
  return descendant !== undefined && isDangling(inner, descendant, 'FontDescriptor');
}

function isBroken(inner: Internals, owner: Dict, key: string): boolean {
  const value = owner.get(key);
  return value instanceof inner.BaseStream ? !decode(value).isWhole : isDangling(inner, owner, key);
}

function makeStandIn(inner: Internals): Dict {
  const [Subtype, BaseFont, Encoding] = ['Type1', 'Helvetica', 'WinAnsiEncoding'].map((name) => inner.Name.get(name));
  return makeDictionary(inner, null, { Subtype, BaseFont, Encoding });
}

function makeDictionary(inner: Internals, xref: XRef | null, entries: Record<string, unknown>): Dict {
  const dict = new inner.Dict(xref ?? undefined);
  for (const [key, value] of Object.entries(entries)) if (value !== undefined) dict.set(key, value);
  return dict;
}

/** A plain font that reads the same codes as the same characters. */
function keepMapping(inner: Internals, font: Dict): Dict {
  const { Name } = inner;
  const build = (entries: Record<string, unknown>): Dict => makeDictionary(inner, font.xref, entries);
  const mapping = Object.fromEntries(MAPPING_ENTRIES.map((key) => [key, font.getRaw(key)]));
  const BaseFont = Name.get(readName(inner, font, 'BaseFont') ?? 'Helvetica');
  if (!font.has('DescendantFonts')) return build({ ...mapping, BaseFont, Subtype: Name.get('Type1') });
  const known = findDescendant(inner, font) ?? build({ DW: USUAL_WIDTH });
  const glyphs = build({
    Subtype: Name.get('CIDFontType2'),
    FontDescriptor: build({ FontName: BaseFont }),
    W: known.getRaw('W'),
    DW: known.getRaw('DW'),
  });
  const Encoding = Name.get(readName(inner, font, 'Encoding') ?? 'Identity-H');
  return build({ ...mapping, BaseFont, Encoding, Subtype: Name.get('Type0'), DescendantFonts: glyphs });
}

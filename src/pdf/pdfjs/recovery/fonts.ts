// pdf.js drops the text of a font that it cannot load, and reads that of a missing one as Helvetica.
import type { Fault } from '../faults.js';
import { type Dict, type Internals, isDangling, readName, type TranslatedFont, type Worker } from '../internals.js';
import { reportFault } from './content.js';
import { decode } from './streams.js';

type Flaw = Omit<Fault, 'page'>;

/** The type of the font that pdf.js puts in place of a missing one. */
const STAND_IN = 'FallbackType';
const FONT_FILES = ['FontFile', 'FontFile2', 'FontFile3'];
/** What tells a simple font's characters and their places, without its shapes. */
const MAPPING_ENTRIES = ['BaseFont', 'Encoding', 'ToUnicode', 'FirstChar', 'LastChar', 'Widths'];
/** Thousandths of an em: about that of a letter. */
const USUAL_WIDTH = 500;
const UNREADABLE: Flaw = { loss: 'font', reason: 'a font cannot be read' };

export function recoverFonts({ inner }: Worker): void {
  /** By loaded font. A flaw costs something only on the pages that show text in that font. */
  const flaws = new WeakMap<object, Flaw | undefined>();
  const substitutes = new WeakMap<Dict, Dict>();

  inner.PartialEvaluator = class extends inner.PartialEvaluator {
    override async loadFont(
      name: string | null,
      ref: unknown,
      resources: Dict,
      task: unknown,
      ...rest: unknown[]
    ): Promise<TranslatedFont> {
      const loaded = await super.loadFont(name, ref, resources, task, ...rest);
      const { font, dict } = loaded;
      if (flaws.has(font)) return loaded;
      if (!(dict instanceof inner.Dict && (font instanceof inner.ErrorFont || hasLostDescriptor(inner, dict)))) {
        flaws.set(
          font,
          dict instanceof inner.Dict ? findFlaw(inner, dict, !this.options.watch.withoutOutlines) : UNREADABLE,
        );
        return loaded;
      }
      const substitute = substitutes.get(dict) ?? keepMapping(inner, dict);
      substitutes.set(dict, substitute);
      // Asked for no font, pdf.js loads the one that is given as its fallback.
      const salvaged = await super.loadFont(null, null, new inner.Dict(), task, substitute);
      flaws.set(salvaged.font, UNREADABLE);
      return salvaged;
    }

    override handleText(characters: string, state: { font: object }): unknown[] {
      const flaw = flaws.get(state.font);
      if (flaw) reportFault(this, flaw.loss, flaw.reason);
      return super.handleText(characters, state);
    }

    override ensureStateFont(): void {
      reportFault(this, 'font', 'some text has no font');
    }
  };
}

function findFlaw(inner: Internals, font: Dict, isDrawn: boolean): Flaw | undefined {
  if (readName(inner, font, 'Subtype') === STAND_IN) return { loss: 'font', reason: 'a font is missing' };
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

/** A plain font that reads the same codes as the same characters. */
function keepMapping(inner: Internals, font: Dict): Dict {
  const { Name } = inner;
  const build = (entries: Record<string, unknown>): Dict => {
    const dict = new inner.Dict(font.xref ?? undefined);
    for (const [key, value] of Object.entries(entries)) if (value !== undefined) dict.set(key, value);
    return dict;
  };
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

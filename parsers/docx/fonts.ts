import type { DrawingTheme } from '../../src/support/office/drawing-theme.js';
import { isSymbolFont } from '../../src/support/office/symbols.js';
import type { XmlElement } from '../../src/support/xml/element.js';
import { childValue } from './values.js';

/** What Word uses where a file names no font. */
const USUAL_FONT = 'Times New Roman';

export class Fonts {
  readonly #theme: DrawingTheme;
  /** The generic family of each font that the file describes. */
  readonly #kinds = new Map<string | undefined, string>();

  constructor(table: XmlElement | undefined, theme: DrawingTheme) {
    this.#theme = theme;
    for (const font of table?.children ?? []) {
      const family = childValue(font, 'w:family');
      if (family === 'roman') this.#kinds.set(font.attributes['w:name'], 'serif');
      if (family === 'swiss') this.#kinds.set(font.attributes['w:name'], 'sans-serif');
      if (family === 'modern' && childValue(font, 'w:pitch') === 'fixed')
        this.#kinds.set(font.attributes['w:name'], 'monospace');
    }
  }

  /** The font of a run format, followed by the kind of font that can stand in for it. */
  families(font: string | undefined): string {
    // Characters in a symbol font have become Unicode, which that font does not have.
    if (!font || isSymbolFont(font)) return USUAL_FONT;
    const family = font.startsWith('+')
      ? (this.#theme.font(font.startsWith('+major') ? 'major' : 'minor') ?? 'Calibri')
      : font;
    const kind = this.#kinds.get(family);
    return kind ? `${family}, ${kind}` : family.replaceAll(';', ',');
  }
}

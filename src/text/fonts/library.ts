import { bundledFace, fallbacksFor, familyOfSameKind, standInFor } from './bundled.js';
import { type Face, openFaces } from './face.js';
import { systemFaceWith } from './system.js';

/** What a font is to be known as. Each part that is left out comes from the file. */
export interface FontNaming {
  family?: string;
  bold?: boolean;
  italic?: boolean;
}

/** A face, with the style that it was registered as. */
interface Registered {
  face: Face;
  bold: boolean;
  italic: boolean;
}

/** Joiners, selectors and direction marks steer shaping, and need no glyph. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;

/** Chooses fonts for one document: registered ones first, then the bundled ones, and last the machine's. */
export class FontLibrary {
  readonly #registered = new Map<string, Registered[]>();
  readonly #styles = new Map<Face, Registered>();
  readonly #systemFonts: boolean;

  constructor(options: { systemFonts?: boolean } = {}) {
    this.#systemFonts = options.systemFonts ?? true;
  }

  /** Throws for what is no usable font, with the reason as a clause. */
  register(bytes: Uint8Array, naming: FontNaming = {}): void {
    for (const face of openFaces(bytes)) {
      const name = (naming.family ?? face.family).toLowerCase();
      const entry = { face, bold: naming.bold ?? face.bold, italic: naming.italic ?? face.italic };
      this.#registered.set(name, [...(this.#registered.get(name) ?? []), entry]);
      this.#styles.set(face, entry);
    }
  }

  /** The first of the families that is at hand, or else a bundled one of the same kind. */
  choose(families: string[], bold: boolean, italic: boolean): Face {
    const names = families.map((family) => family.toLowerCase());
    for (const name of names) {
      const face = this.#named(name, bold, italic);
      if (face) return face;
    }
    return bundledFace(familyOfSameKind(names), bold, italic);
  }

  /** Whether one of the families is registered, or has a bundled one to stand for it. */
  hasAnyFamily(families: string[]): boolean {
    return families
      .map((family) => family.toLowerCase())
      .some((name) => this.#registered.has(name) || standInFor(name));
  }

  /** The style that a face counts as. What it lacks of a wanted style must be imitated. */
  faceStyle(face: Face): { bold: boolean; italic: boolean } {
    return this.#styles.get(face) ?? face;
  }

  /** A face that has all of a cluster: a letter with its marks, or an emoji sequence. */
  faceFor(cluster: string, families: string[], bold: boolean, italic: boolean): Face | undefined {
    const forms = [cluster, cluster.normalize('NFC')].map(visibleCodePoints);
    for (const face of this.#candidates(cluster, families, bold, italic)) {
      if (forms.some((form) => form.every((codePoint) => face.findGlyph(codePoint)))) return face;
    }
    return this.#systemFonts ? systemFaceWith(forms[1], bold, italic) : undefined;
  }

  *#candidates(cluster: string, families: string[], bold: boolean, italic: boolean): Generator<Face> {
    const chosen = this.choose(families, bold, italic);
    const wantsEmoji = cluster.includes('\ufe0f') || cluster.includes('\u20e3');
    if (!wantsEmoji) yield chosen;
    for (const name of [...families.map((family) => family.toLowerCase()), ...this.#registered.keys()]) {
      const entries = this.#registered.get(name);
      if (entries) yield nearestStyle(entries, bold, italic);
    }
    for (const family of fallbacksFor(cluster, chosen)) yield bundledFace(family, bold, italic);
    yield chosen;
  }

  #named(name: string, bold: boolean, italic: boolean): Face | undefined {
    const entries = this.#registered.get(name);
    if (entries) return nearestStyle(entries, bold, italic);
    const standIn = standInFor(name);
    return standIn && bundledFace(standIn, bold, italic);
  }
}

function visibleCodePoints(text: string): number[] {
  return Array.from(text.replace(INVISIBLE, ''), (character) => character.codePointAt(0) as number);
}

/** A style that is missing can be imitated, but one that is too much cannot be taken away. */
function nearestStyle(entries: Registered[], bold: boolean, italic: boolean): Face {
  const miss = (has: boolean, wanted: boolean): number => (has === wanted ? 0 : 1 + 2 * Number(has));
  const distance = (entry: Registered): number => miss(entry.bold, bold) + miss(entry.italic, italic);
  return entries.reduce((best, entry) => (distance(entry) < distance(best) ? entry : best)).face;
}

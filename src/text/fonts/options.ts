import { arrayShape, boolean, bytes, either, type Fields, object, string } from '../../model/shape.js';

/** A font, with the name or style that it is to have in place of its own. */
export interface FontFile {
  /** A path, or the file's bytes. */
  source: string | Uint8Array;
  family?: string;
  bold?: boolean;
  italic?: boolean;
}

export interface FontOptions {
  /** TTF, OTF, TTC, WOFF or WOFF2 files. Each serves its own family, and characters that the chosen font lacks. */
  fonts?: (string | Uint8Array | FontFile)[];
  /** Whether the machine's fonts may show characters that no other font has. Default: true. */
  systemFonts?: boolean;
}

const source = either('a path or a Uint8Array', string, bytes);

const fontFile = object<FontFile>({ source, family: string, bold: boolean, italic: boolean }, ['source']);

export const fontOptions: Fields<FontOptions> = {
  fonts: arrayShape(either('a path, a Uint8Array or { source }', source, fontFile)),
  systemFonts: boolean,
};

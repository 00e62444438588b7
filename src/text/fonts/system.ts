// The machine's own fonts: the last resort for a character that no other font has.
import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { type Face, hasOutlines, openFaces } from './face.js';
import { type CharacterMap, readCharacterMap, readFaces, readIdentity } from './tables.js';

interface InstalledFace {
  path: string;
  index: number;
  bold: boolean;
  italic: boolean;
  findGlyph: CharacterMap;
  /** `null` once it has proved unreadable. */
  face?: Face | null;
}

let installed: InstalledFace[] | undefined;

function fontFolders(): string[] {
  const { WINDIR = 'C:\\Windows', LOCALAPPDATA = homedir() } = process.env;
  if (process.platform === 'win32') return [join(WINDIR, 'Fonts'), join(LOCALAPPDATA, 'Microsoft/Windows/Fonts')];
  if (process.platform === 'darwin')
    return ['/System/Library/Fonts', '/Library/Fonts', join(homedir(), 'Library/Fonts')];
  return [
    '/usr/share/fonts',
    '/usr/local/share/fonts',
    join(homedir(), '.local/share/fonts'),
    join(homedir(), '.fonts'),
  ];
}

function fontFilesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    const fonts = names.filter((name) => /\.(ttf|otf|ttc|otc)$/i.test(name) && !/LastResort/i.test(name));
    return fonts.sort().map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** Reads only the small tables: a machine can hold gigabytes of fonts. */
function describeFile(path: string): InstalledFace[] {
  let file: number | undefined;
  try {
    const descriptor = openSync(path, 'r');
    file = descriptor;
    const { size } = fstatSync(descriptor);
    const faces = readFaces((offset, length) => {
      const part = Buffer.alloc(Math.min(length, size));
      return part.subarray(0, readSync(descriptor, part, 0, part.length, offset));
    });
    return faces.flatMap((table, index) => {
      const cmap = hasOutlines(table) && table('cmap');
      return cmap ? [{ path, index, ...readIdentity(table), findGlyph: readCharacterMap(cmap) }] : [];
    });
  } catch {
    return [];
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function open(entry: InstalledFace): Face | null {
  try {
    return openFaces(readFileSync(entry.path))[entry.index];
  } catch {
    return null;
  }
}

export function systemFaceWith(codePoints: number[], bold: boolean, italic: boolean): Face | undefined {
  installed ??= fontFolders().flatMap(fontFilesIn).flatMap(describeFile);
  const able = installed.filter((entry) => entry.face !== null && codePoints.every((each) => entry.findGlyph(each)));
  const best =
    able.find((entry) => entry.bold === bold && entry.italic === italic) ??
    able.find((entry) => !entry.bold && !entry.italic) ??
    able[0];
  if (!best) return undefined;
  best.face ??= open(best);
  return best.face ?? undefined;
}

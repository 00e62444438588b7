// Turns characters into placed glyphs with HarfBuzz: kerning, ligatures, joining and reordering.
import type { Face } from './face.js';
import { copyIn, createFace, encodeTag, type HarfBuzz, startHarfBuzz } from './harfbuzz.js';

/**
 * Lengths are in the face's own units. It is a class because V8, having seen a literal's objects remembered, would make
 * all later ones in the old generation, where those of a table's numbers pile up.
 */
export class Glyph {
  readonly id: number;
  /** The characters that it stands for. An accent has none, since its letter stands for both. */
  text = '';
  /** Glyphs with the same number belong to the same characters: a letter with its marks, a ligature or a syllable. */
  readonly cluster: number;
  readonly advance: number;
  readonly x: number;
  readonly y: number;

  constructor(memory: Int32Array, info: number, position: number) {
    this.id = memory[info];
    this.cluster = memory[info + 2];
    this.advance = memory[position];
    this.x = memory[position + 2];
    this.y = memory[position + 3];
  }
}

export interface Shaping {
  rightToLeft: boolean;
  ligatures: boolean;
}

interface Shaper {
  font: number;
  words: Map<string, Glyph[]>;
}

const DIRECTION = { leftToRight: 4, rightToLeft: 5 };
const OPTIONAL_LIGATURES = ['liga', 'clig', 'dlig'];
/** Both `hb_glyph_info_t` and `hb_glyph_position_t` are five integers. */
const RECORD = 5;

let engine: { hb: HarfBuzz; buffer: number; noLigatures: number } | undefined;
const shapers = new WeakMap<Face, Shaper>();
const finished = new FinalizationRegistry<() => void>((release) => release());

function startEngine(): NonNullable<typeof engine> {
  const hb = startHarfBuzz('harfbuzz.wasm');
  const features = Int32Array.from(OPTIONAL_LIGATURES.flatMap((name) => [encodeTag(name), 0, 0, -1]));
  const buffer = hb.hb_buffer_create();
  return { hb, buffer, noLigatures: copyIn(hb, new Uint8Array(features.buffer)) };
}

function openShaper(hb: HarfBuzz, face: Face): Shaper {
  const file = copyIn(hb, face.bytes);
  const source = createFace(hb, file, face.bytes.length, face.index);
  const font = hb.hb_font_create(source);
  hb.hb_face_destroy(source);
  finished.register(face, () => {
    hb.hb_font_destroy(font);
    hb.free(file);
  });
  const shaper = { font, words: new Map() };
  shapers.set(face, shaper);
  return shaper;
}

/** Gives the glyphs from left to right. The result is shared, and must not be changed. */
export function shape(face: Face, text: string, shaping: Shaping): Glyph[] {
  engine ??= startEngine();
  const { hb, buffer, noLigatures } = engine;
  const { font, words } = shapers.get(face) ?? openShaper(hb, face);
  const key =
    shaping.ligatures && !shaping.rightToLeft ? text : `\0${+shaping.ligatures}${+shaping.rightToLeft}${text}`;
  const known = words.get(key);
  if (known) return known;

  fillBuffer(hb, buffer, text);
  hb.hb_buffer_set_direction(buffer, shaping.rightToLeft ? DIRECTION.rightToLeft : DIRECTION.leftToRight);
  hb.hb_buffer_guess_segment_properties(buffer);
  hb.hb_shape(font, buffer, noLigatures, shaping.ligatures ? 0 : OPTIONAL_LIGATURES.length);
  const glyphs = readGlyphs(hb, buffer);
  const isKept = isLikelyToRecur(text);
  // A part of a string keeps the whole alive, so what is remembered gets a copy.
  const ownKey = isKept ? Buffer.from(key, 'utf16le').toString('utf16le') : key;
  assignText(shaping.rightToLeft ? glyphs.toReversed() : glyphs, ownKey.slice(key.length - text.length));
  if (isKept) remember(words, ownKey, glyphs);
  return glyphs;
}

function fillBuffer(hb: HarfBuzz, buffer: number, text: string): void {
  const pointer = hb.malloc(text.length * 2 + 2);
  const units = new Uint16Array(hb.memory.buffer, pointer, text.length);
  for (let index = 0; index < text.length; index++) units[index] = text.charCodeAt(index);
  hb.hb_buffer_clear_contents(buffer);
  hb.hb_buffer_add_utf16(buffer, pointer, text.length, 0, text.length);
  hb.free(pointer);
}

function readGlyphs(hb: HarfBuzz, buffer: number): Glyph[] {
  const count = hb.hb_buffer_get_length(buffer);
  const infos = hb.hb_buffer_get_glyph_infos(buffer, 0) >>> 2;
  const positions = hb.hb_buffer_get_glyph_positions(buffer, 0) >>> 2;
  const memory = new Int32Array(hb.memory.buffer);
  const glyphs = new Array<Glyph>(count);
  for (let index = 0; index < count; index++) {
    glyphs[index] = new Glyph(memory, infos + index * RECORD, positions + index * RECORD);
  }
  return glyphs;
}

function assignText(logical: Glyph[], text: string): void {
  for (let start = 0, end = 1; start < logical.length; start = end++) {
    while (end < logical.length && logical[end].cluster === logical[start].cluster) end++;
    const characters = text.slice(start === 0 ? 0 : logical[start].cluster, logical[end]?.cluster);
    if (end - start === 1) logical[start].text = characters;
    else shareText(logical.slice(start, end), [...characters]);
  }
}

/** The glyphs that take room share the characters in order, so that they read right even where they are reordered. */
function shareText(cluster: Glyph[], characters: string[]): void {
  const spacing = cluster.filter((glyph) => glyph.advance !== 0);
  const owners = spacing.length > 0 ? spacing : cluster;
  for (const [index, character] of characters.entries()) owners[Math.min(index, owners.length - 1)].text += character;
}

/** Shaping is the dearest step of typesetting, and most words come again. These take some 10 MB for each face. */
const MOST_WORDS = 16_000;
/** Amounts and ids, of which a table can hold a million different ones. */
const HAS_LONG_NUMBER = /\d[\d.,]{4}|\D\d{3}$/;

export function isLikelyToRecur(word: string): boolean {
  return !HAS_LONG_NUMBER.test(word);
}

export function remember<Value>(known: Map<string, Value>, word: string, value: Value): void {
  if (known.size >= MOST_WORDS) known.clear();
  known.set(word, value);
}

/**
 * An accent or dot, whose letter stands for both. Readers take a glyph that steps back or aside for the start of a new
 * word, so marks are drawn apart from the text.
 */
export function isMark(glyph: Glyph): boolean {
  return glyph.advance === 0 && glyph.text === '';
}

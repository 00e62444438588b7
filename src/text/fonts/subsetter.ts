// HarfBuzz's subsetter: it cuts CFF fonts down, and makes static fonts of variable ones.
import type { Face } from './face.js';
import { copyIn, createFace, encodeTag, type HarfBuzz, startHarfBuzz } from './harfbuzz.js';

const FLAGS = { noHinting: 0x1, retainGlyphIds: 0x2, notdefOutline: 0x40, noLayoutClosure: 0x200 };
const DROPPED_TABLES_SET = 3;

/** A PDF places each glyph itself. */
const UNUSED_TABLES = ['GSUB', 'GPOS', 'GDEF', 'BASE', 'MATH'];

let started: HarfBuzz | undefined;

/** A font file with only these glyphs, and no hinting. Unless it may `renumber`, they keep their numbers. */
export function subsetCff(face: Face, glyphs: number[], renumber: boolean): Uint8Array {
  return runSubsetter(face, (hb, input) => {
    const flags = FLAGS.noHinting | FLAGS.notdefOutline | FLAGS.noLayoutClosure;
    hb.hb_subset_input_set_flags(input, renumber ? flags : flags | FLAGS.retainGlyphIds);
    const wanted = hb.hb_subset_input_glyph_set(input);
    for (const glyph of glyphs) hb.hb_set_add(wanted, glyph);
    const dropped = hb.hb_subset_input_set(input, DROPPED_TABLES_SET);
    for (const name of UNUSED_TABLES) hb.hb_set_add(dropped, encodeTag(name));
  });
}

/** The whole font as a static file. Axes that are not given stay at their defaults. */
export function pinAxes(face: Face, location: [tag: string, value: number][]): Uint8Array {
  return runSubsetter(face, (hb, input, source) => {
    hb.hb_subset_input_keep_everything(input);
    hb.hb_subset_input_set_flags(input, FLAGS.noHinting | FLAGS.notdefOutline | FLAGS.retainGlyphIds);
    hb.hb_subset_input_pin_all_axes_to_default(input, source);
    for (const [tag, value] of location) hb.hb_subset_input_pin_axis_location(input, source, encodeTag(tag), value);
  });
}

function runSubsetter(face: Face, describe: (hb: HarfBuzz, input: number, source: number) => void): Uint8Array {
  const hb = started ?? startHarfBuzz('harfbuzz-subset.wasm');
  // A module that stops halfway is not used again.
  started = undefined;
  const file = copyIn(hb, face.bytes);
  const source = createFace(hb, file, face.bytes.length, face.index);
  const input = hb.hb_subset_input_create_or_fail();
  describe(hb, input, source);
  const subset = hb.hb_subset_or_fail(source, input);
  const bytes = subset ? takeBytes(hb, subset) : undefined;
  hb.hb_subset_input_destroy(input);
  hb.hb_face_destroy(source);
  hb.free(file);
  started = hb;
  if (!bytes?.length) throw new Error('HarfBuzz cannot subset it');
  return bytes;
}

function takeBytes(hb: HarfBuzz, face: number): Uint8Array {
  const blob = hb.hb_face_reference_blob(face);
  const start = hb.hb_blob_get_data(blob, 0);
  const bytes = new Uint8Array(hb.memory.buffer, start, hb.hb_blob_get_length(blob)).slice();
  hb.hb_blob_destroy(blob);
  hb.hb_face_destroy(face);
  return bytes;
}

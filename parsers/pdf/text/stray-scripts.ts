// Puts back the indices, exponents and marks of notes that were drawn apart from their line.
import { BoxIndex } from '../box-index.js';
import { grown, overlapX } from '../geometry.js';
import type { Line, Word } from '../page.js';
import { median } from '../statistics.js';
import { buildLine, SCRIPT_SIZE } from './lines.js';

// In ems of the line.
/** From its baseline to that of a script. */
const LEAST_SHIFT = 0.08;
const GREATEST_RISE = 0.9;
const GREATEST_DROP = 0.5;
/** Between a script and the word before it. */
const WIDEST_GAP = 0.3;

const SCRIPT = /^[\p{L}\d*∗†‡§,+−-]{1,4}$/u;

export function withStrayScripts(lines: Line[]): Line[] {
  const usual = median(lines.map((line) => line.look.size));
  const scripts = lines.filter((line) => line.look.size < usual && SCRIPT.test(line.text) && !line.words[0].angle);
  if (scripts.length === 0) return lines;
  const index = new BoxIndex(lines);
  const mended = new Map<Line, Line>();
  const strays = new Set<Line>();
  for (const script of scripts) {
    if (mended.has(script)) continue;
    for (const host of index.within(grown(script, script.look.size))) {
      const words = !strays.has(host) && isShiftedOn(script, host) && withScript(mended.get(host) ?? host, script);
      if (!words) continue;
      mended.set(host, buildLine(words));
      strays.add(script);
      break;
    }
  }
  return lines.filter((line) => !strays.has(line)).map((line) => mended.get(line) ?? line);
}

function isShiftedOn(script: Line, line: Line): boolean {
  const { size } = line.look;
  const rise = (line.baseline - script.baseline) / size;
  const isShifted = Math.abs(rise) > LEAST_SHIFT && rise < GREATEST_RISE && rise > -GREATEST_DROP;
  return isShifted && script.look.size < size * SCRIPT_SIZE && !line.words[0].angle && /\p{L}/u.test(line.text);
}

/** The line's words with the script among them, if there is room for it right after one of them. */
function withScript({ words, look }: Line, script: Line): Word[] | undefined {
  const at = words.findLastIndex((word) => word.left < script.left);
  const [before, after] = [words[at], words[at + 1]];
  const reach = look.size * WIDEST_GAP;
  if (!before || Math.abs(script.left - before.right) > reach || (after && overlapX(after, script) > reach))
    return undefined;
  const [first, ...rest] = script.words;
  // The hole that was left for the script looked like a space.
  const following = after ? [{ ...after, spaced: undefined }] : [];
  return [...words.slice(0, at + 1), { ...first, spaced: false }, ...rest, ...following, ...words.slice(at + 2)];
}

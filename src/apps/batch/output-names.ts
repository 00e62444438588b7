import { posix } from 'node:path';
import type { FormatRow } from '../../core/format-row.js';
import { MANIFEST_NAME, type ManifestEntry } from './manifest.js';

/** Some disks do not tell case or the two spellings of an accent apart. */
function collisionKey(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

function withoutExtension(name: string): string {
  return name.slice(0, name.length - posix.extname(name).length);
}

/**
 * Gives each input an output that no other has: `a.docx` becomes `a.md`, or `a.docx.md` where `a.pdf` is there too.
 * A name from an earlier run stays with its input, and `occupied` holds the inputs that lie in the output folder.
 */
export function outputNames(
  inputs: string[],
  target: FormatRow,
  earlier: Map<string, ManifestEntry>,
  occupied: string[],
): string[] {
  const extension = `.${target.extensions[0]}`;
  const taken = new Set(
    [MANIFEST_NAME, ...occupied, ...Array.from(earlier.values(), (entry) => entry.output)].map(collisionKey),
  );
  const rivals = new Map<string, number>();
  for (const input of inputs) {
    const key = collisionKey(withoutExtension(input));
    rivals.set(key, (rivals.get(key) ?? 0) + 1);
  }
  // Further pages are named `a-2.png`, which could be the short name of another input.
  const hasFurtherPages = target.mediaType.startsWith('image/');
  return inputs.map((input) => {
    const kept = earlier.get(input)?.output;
    if (kept?.endsWith(extension) && posix.dirname(kept) === posix.dirname(input)) return kept;
    const stem = withoutExtension(input);
    let name = (hasFurtherPages || rivals.get(collisionKey(stem)) !== 1 ? input : stem) + extension;
    for (let attempt = 1; taken.has(collisionKey(name)); attempt++) {
      name = attempt === 1 ? input + extension : `${input}.${attempt}${extension}`;
    }
    taken.add(collisionKey(name));
    return name;
  });
}

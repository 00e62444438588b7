import { appendFileSync, closeSync, openSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { errorMessage, FileError, naming, UnsupportedFormatError } from '../../contract/errors.js';
import type { Warning } from '../../contract/warnings.js';
import { writeOutput } from '../../core/files.js';
import { isRecord } from '../../model/shape.js';

export const MANIFEST_NAME = 'manifest.jsonl';
export const MANIFEST_VERSION = 1;

/** One line of `manifest.jsonl`. */
export interface ManifestEntry {
  version: number;
  /** Relative to the input folder. */
  input: string;
  /** Relative to the output folder. After a failure, it is the name that is kept free for the file. */
  output: string;
  /** `skipped` means done by an earlier run, and unchanged since. */
  status: 'ok' | 'failed' | 'skipped';
  /** SHA-256 of the input, in hexadecimal; null when the input could not be read. */
  hash: string | null;
  /** A fingerprint of the format and options. When it changes, the file is converted again. */
  settings: string;
  warnings: Warning[];
  error: { code: string; message: string } | null;
}

/** The record of a batch. Lines are appended as files finish, so a run that is killed loses none that are done. */
export class Manifest {
  /** By input. Those of earlier runs stay until this run replaces them. */
  readonly entries: Map<string, ManifestEntry>;
  readonly #path: string;
  #descriptor: number | undefined;

  private constructor(path: string, entries: Map<string, ManifestEntry>) {
    this.#path = path;
    this.entries = entries;
  }

  static async open(folder: string): Promise<Manifest> {
    const path = join(folder, MANIFEST_NAME);
    const text = await readFile(path, 'utf8').catch(() => '');
    const entries = text.split('\n').flatMap((line) => parseEntry(line, path) ?? []);
    const manifest = new Manifest(path, new Map(entries.map((entry) => [entry.input, entry])));
    // Rewriting drops a line that a kill cut short, to which the next would otherwise be joined.
    await manifest.#rewrite();
    manifest.#descriptor = openSync(path, 'a');
    return manifest;
  }

  record(entry: ManifestEntry): void {
    this.entries.set(entry.input, entry);
    try {
      if (this.#descriptor !== undefined) appendFileSync(this.#descriptor, serialiseEntry(entry));
    } catch (cause) {
      throw naming(
        this.#path,
        new FileError('FILE_UNWRITABLE', `It cannot be written (${errorMessage(cause)}).`, { cause }),
      );
    }
  }

  /** Leaves one line for each input, in order. */
  async close(): Promise<void> {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
    await this.#rewrite();
  }

  #rewrite(): Promise<void> {
    const sorted = [...this.entries.values()].sort((a, b) => (a.input < b.input ? -1 : 1));
    return writeOutput(this.#path, Buffer.from(sorted.map(serialiseEntry).join('')));
  }
}

function serialiseEntry(entry: ManifestEntry): string {
  return `${JSON.stringify(entry)}\n`;
}

function parseEntry(line: string, path: string): ManifestEntry | undefined {
  let entry: unknown;
  try {
    entry = JSON.parse(line);
  } catch {
    return undefined;
  }
  if (
    isRecord(entry) &&
    entry.version === MANIFEST_VERSION &&
    typeof entry.input === 'string' &&
    typeof entry.output === 'string'
  ) {
    return entry as unknown as ManifestEntry;
  }
  const message =
    'This manifest is from a later release or another program. Upgrade refolio, or choose another folder.';
  throw naming(path, new UnsupportedFormatError('UNSUPPORTED_FORMAT', message));
}

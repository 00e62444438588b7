// Runs Tesseract, an optional peer, on language data that is installed beside it. Nothing is downloaded.

import { existsSync } from 'node:fs';
import { copyFile, mkdtemp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Block, Worker } from 'tesseract.js';
import { untilAborted } from '../../../src/contract/abort.js';
import { errorMessage, missingDependency, RefolioError } from '../../../src/contract/errors.js';
import type { Box } from '../page.js';
import type { Grey } from './grey.js';

type Tesseract = typeof import('tesseract.js');

export interface ReadWord extends Box {
  text: string;
  /** From 0 to 100. */
  confidence: number;
}

/** Lines, each of words. */
export type ReadBlock = ReadWord[][];

/** What a picture is taken to hold, with Tesseract's name for it. */
const LAYOUTS = { page: 'AUTO', block: 'SINGLE_BLOCK', line: 'SINGLE_LINE', word: 'SINGLE_WORD' } as const;
export type Layout = keyof typeof LAYOUTS;

const SETTINGS = {
  // Pictures come scaled so that their print has the size that it has at this resolution.
  user_defined_dpi: '300',
  // They also come as dark print on white, so trying the negative of each hard line would only cost time.
  tessedit_do_invert: '0',
  debug_file: '/dev/null',
};

/** Required and not imported, so that a bundler leaves the optional packages alone. */
const require = createRequire(import.meta.url);

export class Engine {
  readonly #languages: string[];
  readonly #signal: AbortSignal | undefined;
  #worker: Worker | undefined;

  /** Its worker starts with the first page that needs it. */
  constructor(languages: true | string, signal: AbortSignal | undefined) {
    this.#languages = languages === true ? ['eng'] : languages.split('+');
    this.#signal = signal;
  }

  /** A picture without ink never reaches Tesseract, but must not hide that it is missing. */
  assertInstalled(): void {
    if (!this.#worker) load(this.#languages);
  }

  /** The blocks of text in an upright picture, in the order of reading. */
  async recognise(grey: Grey, layout: Layout): Promise<ReadBlock[]> {
    this.#worker ??= await startWorker(this.#languages);
    const worker = this.#worker;
    const { PSM }: Tesseract = require('tesseract.js');
    await worker.setParameters({ ...SETTINGS, tessedit_pageseg_mode: PSM[LAYOUTS[layout]] });
    const work = worker.recognize(greyMap(grey), {}, { text: false, blocks: true });
    const { data } = await untilAborted(
      work.catch((cause) => Promise.reject(failure(cause))),
      this.#signal,
    );
    return (data.blocks ?? []).map(readBlock);
  }

  async close(): Promise<void> {
    await this.#worker?.terminate();
  }
}

function readBlock({ paragraphs }: Block): ReadBlock {
  return paragraphs
    .flatMap((paragraph) => paragraph.lines)
    .map(({ words }) =>
      words
        .filter(({ text }) => text.trim())
        .map(({ text, confidence, bbox }) => ({
          left: bbox.x0,
          top: bbox.y0,
          right: bbox.x1,
          bottom: bbox.y1,
          text,
          confidence,
        })),
    );
}

function failure(cause: unknown): RefolioError {
  return new RefolioError('WORKER_FAILED', `OCR failed: ${errorMessage(cause)}`, { cause });
}

async function startWorker(languages: string[]): Promise<Worker> {
  const { createWorker, OEM, files } = load(languages);
  // Tesseract reads all its languages from one folder, and each comes in a package of its own.
  const shared = files.length > 1 ? await mkdtemp(join(tmpdir(), 'refolio-ocr-')) : undefined;
  try {
    if (shared)
      for (const [index, file] of files.entries())
        await copyFile(file, join(shared, `${languages[index]}.traineddata.gz`));
    // A failure to start is reported to the handler alone, and the promise never settles.
    return await new Promise((resolve, reject) => {
      const errorHandler = (cause: unknown): void => reject(failure(cause));
      createWorker(languages, OEM.LSTM_ONLY, {
        langPath: shared ?? dirname(files[0]),
        cacheMethod: 'none',
        errorHandler,
      }).then(resolve, errorHandler);
    });
  } finally {
    if (shared) await rm(shared, { recursive: true, force: true });
  }
}

function load(languages: string[]): Pick<Tesseract, 'createWorker' | 'OEM'> & { files: string[] } {
  const packages = languages.map((language) => `@tesseract.js-data/${language}`);
  try {
    const { createWorker, OEM }: Tesseract = require('tesseract.js');
    return {
      createWorker,
      OEM,
      files: packages.map((name, index) => dataFile(dirname(require.resolve(name)), languages[index])),
    };
  } catch (cause) {
    throw missingDependency('OCR', ['tesseract.js', ...packages].join(' '), cause);
  }
}

/** The smaller model is the one made for the engine that runs here. */
function dataFile(folder: string, language: string): string {
  const compact = join(folder, '4.0.0_best_int', `${language}.traineddata.gz`);
  return existsSync(compact) ? compact : join(folder, '4.0.0', `${language}.traineddata.gz`);
}

/** A PGM file, which costs nothing to encode. */
function greyMap({ width, height, tones }: Grey): Buffer {
  return Buffer.concat([Buffer.from(`P5\n${width} ${height}\n255\n`), tones]);
}

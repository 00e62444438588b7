// Starts what reads a page from its picture. Few documents need that, so each is loaded on first use.
import { OptionError } from '../../src/contract/errors.js';
import type { HostContext, ParseContext } from '../../src/contract/format.js';
import type { LookPool } from './extract/fonts.js';
import type { Scanner } from './ocr/scan.js';
import type { PdfParseOptions } from './options.js';
import type { Transcriber } from './transcription/transcriber.js';

export async function startScanner(languages: true | string, looks: LookPool, context: ParseContext): Promise<Scanner> {
  const { Scanner } = await import('./ocr/scan.js');
  return new Scanner(languages, looks, context);
}

/** Gives nothing where no transcription is asked for. */
export async function startTranscriber(options: PdfParseOptions, host: HostContext): Promise<Transcriber | undefined> {
  const { transcribe, transcribePages } = options;
  if (!transcribe && transcribePages)
    throw new OptionError('The option "transcribePages" needs a "transcribe" function.');
  if (!transcribe) return undefined;
  const { Transcriber } = await import('./transcription/transcriber.js');
  return new Transcriber(transcribe, transcribePages === 'all', host);
}

// What core offers to a parser whose format holds others.
import { type AttachedFile, reportSkipped } from '../contract/attachments.js';
import type { Chapter, ChaptersParser } from '../contract/chapters.js';
import { UnsupportedFormatError } from '../contract/errors.js';
import type { HostContext, Source } from '../contract/format.js';
import type { Block, Document } from '../model/document.js';
import type { Unpacking } from './attachments.js';
import type { ParserSide } from './format-row.js';
import { BUILT_IN_FORMATS } from './formats.js';

export type Unhosted = Omit<
  HostContext,
  'parseFragment' | 'parseWhole' | 'parseChapters' | 'attach' | 'renewAllowance'
>;
type Load = HostContext['loadResource'];

/** More than ordinary files need. So a mailbox of any length is read, and its cost still grows only with its size. */
const RENEWAL = { bytesPerByte: 20, bytesPerFile: 100 };

/**
 * What lies inside a built-in format is read by the built-in parser, also where the user has replaced that. Without
 * `unpacking`, no attachment is read.
 */
export function hosting(given: Unhosted, unpacking?: Unpacking): HostContext {
  const within = (load: Load = given.loadResource): HostContext => hosting({ ...given, loadResource: load }, unpacking);
  return {
    ...given,
    async parseFragment(format: string, source: Source, host: Document, load?: Load): Promise<Block[]> {
      const parser = await findParser(format)?.loadFragment?.();
      if (!parser) throw cannotBeHeld(format);
      return parser(source, host, within(load));
    },
    async parseWhole(format: string, source: Source, options: object, load?: Load): Promise<Document> {
      const parser = await findParser(format)?.load();
      if (!parser) throw cannotBeHeld(format);
      return parser(source, options as never, within(load));
    },
    async parseChapters(format: string, chapters: Chapter[], host: Document, load: Load): ReturnType<ChaptersParser> {
      const parser = await findParser(format)?.loadChapters?.();
      if (!parser) throw cannotBeHeld(format);
      return parser(chapters, host, within(load));
    },
    async attach(host: Document, files: AttachedFile[]): Promise<void> {
      if (files.length === 0) return;
      if (!unpacking) return reportSkipped(files, given);
      await (await import('./attachments.js')).attach(host, files, given, unpacking);
    },
    renewAllowance(size: number): void {
      // Inside an attachment, the bytes may have been unpacked themselves.
      if (unpacking?.depth !== 0) return;
      const { allowance } = unpacking;
      allowance.bytes = Math.min(allowance.limits.inflatedBytes, allowance.bytes + size * RENEWAL.bytesPerByte);
      allowance.files = Math.min(allowance.limits.zipEntries, allowance.files + Math.ceil(size / RENEWAL.bytesPerFile));
    },
  };
}

function findParser(format: string): ParserSide | undefined {
  return BUILT_IN_FORMATS.find(({ id }) => id === format)?.parser;
}

function cannotBeHeld(format: string): UnsupportedFormatError {
  return new UnsupportedFormatError('UNSUPPORTED_FORMAT', `No document can hold ${format} content.`);
}

// The contract between core and a format.
import type { Asset, Block, Document } from '../model/document.js';
import type { AttachedFile } from './attachments.js';
import type { Chapter, ReadChapter } from './chapters.js';
import type { Limits } from './limits.js';
import type { StreamSizes } from './streaming.js';
import type { WarningPlace } from './warnings.js';

/** What a parser reads. It must not change or detach the bytes. */
export interface Source {
  readonly bytes: Uint8Array;
  /** Present when the caller gave a string, which then needs no decoding. */
  readonly text?: string;
}

/** A web page that was saved in one file with what it links to. */
export interface PageSource extends Source {
  /** Where it was saved from, which its relative addresses start from. */
  readonly address?: string;
  /** A frame that was saved too is read as a picture with the frame's address, for the page's holder to replace. */
  readonly holdsFrame?: (address: string) => boolean;
}

export interface Context {
  readonly limits: Limits;
  readonly signal: AbortSignal | undefined;
  /** Reports that something a reader of the source would see is lost. `strict` makes it an error. */
  warn(code: string, message: string, place?: WarningPlace): void;
  /** Reports a guess or a change of form that loses no content. */
  notice(code: string, message: string, place?: WarningPlace): void;
  /** Await it between pages, sheets or slides: it throws after an abort, and now and then lets other work run. */
  checkpoint(): Promise<void>;
}

/**
 * `looks`, `fixedLayout` and `finalForm` are hints about the output. They let a parser skip work whose result the output
 * ignores, and must not change what the output says. Before a transform, they ask for everything.
 */
export interface ParseContext extends Context {
  /** False when picture data is to be skipped. */
  readonly images: boolean;
  /** False when the output ignores looks, so that the parser need not work them out. */
  readonly looks: boolean;
  /** True when the output draws each block where it is placed. */
  readonly fixedLayout: boolean;
  /** True when the output is only looked at. */
  readonly finalForm: boolean;
  /** Loads a linked file under the resource rules. Where that fails, it gives the reason as a clause. */
  loadResource(address: string): Promise<Asset | { refused: string }>;
}

/** What an output can show. */
export interface Abilities {
  /** Fonts, colours and layout. */
  showsLooks?: boolean;
  /** Whether it holds its pictures, so that those that a document only refers to must be loaded. */
  embedsPictures?: boolean | ((options: never) => boolean);
  /** Running headers and footers. */
  hasPages?: boolean;
  /** Each block where it is placed. */
  fixedLayout?: boolean;
  /** A sheet's widths and print set-up, which parsers record along with what is placed. */
  keepsSheets?: boolean;
  /** The CSS boxes that nodes name. Other outputs get what those come to in the model's own fields. */
  takesCss?: boolean;
  /** A document's fonts in any format. Without it, only TrueType files count when CSS boxes are measured. */
  takesWebFonts?: boolean;
  /** A document's attachments, as the files that they are. */
  keepsAttachments?: boolean;
}

/** What the built-in parsers are given, since a format may hold another. */
export interface HostContext extends ParseContext {
  /** Decides only whether leaving something out is a loss. Unlike the hints, it is the same before a transform. */
  readonly output: Abilities;
  /** Present when the output takes long tables. The source may then be a `RangedSource`. */
  readonly streaming?: StreamSizes;
  /**
   * Reads content of another format, under the same limits. Its pictures and notes go into `host`. `load` replaces
   * `loadResource` for what it links to.
   */
  parseFragment(format: string, source: Source, host: Document, load?: ParseContext['loadResource']): Promise<Block[]>;
  /** Likewise, as a document of its own, with its pages and all its looks. */
  parseWhole(format: string, source: Source, options: object, load?: ParseContext['loadResource']): Promise<Document>;
  /** Likewise, for the chapters of a book, which are read together. */
  parseChapters(
    format: string,
    chapters: Chapter[],
    host: Document,
    load: ParseContext['loadResource'],
  ): Promise<Map<Chapter, ReadChapter>>;
  /** Keeps the files in `host`, converts them into further sections of it, or reports that they are left out. */
  attach(host: Document, files: AttachedFile[]): Promise<void>;
  /** For an input that is a row of documents, as a mailbox is. Call it before each, with its size in bytes. */
  renewAllowance(size: number): void;
}

export interface RenderContext extends Context {
  /** The output's file name, without its folder, when it is saved to a path. */
  readonly outputName: string | undefined;
}

/** A file that belongs beside an output. */
export interface OutputFile {
  /** A relative path with `/` between its parts. */
  name: string;
  bytes: Uint8Array;
  mediaType: string;
}

export type Rendered = string | Uint8Array | { content: string | Uint8Array; files: OutputFile[] };

export type Parser<Options = Record<string, unknown>> = (
  source: Source,
  options: Options,
  context: ParseContext,
) => Document | Promise<Document>;

export type HostParser<Options> = (source: Source, options: Options, context: HostContext) => ReturnType<Parser>;

export type FragmentParser = (source: Source, host: Document, context: HostContext) => Promise<Block[]>;

/** It must not change the document. */
export type Renderer<Options = Record<string, unknown>> = (
  document: Document,
  options: Options,
  context: RenderContext,
) => Rendered | Promise<Rendered>;

/** Its bytes are made only if they are asked for. */
export function textSource(text: string): Source {
  let bytes: Uint8Array | undefined;
  return {
    text,
    get bytes(): Uint8Array {
      bytes ??= Buffer.from(text);
      return bytes;
    },
  };
}

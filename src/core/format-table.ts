import { extname } from 'node:path';
import { UnsupportedFormatError } from '../contract/errors.js';
import type { Parser, Renderer } from '../contract/format.js';
import { suggest } from '../model/shape.js';
import type { FormatRow, ParserSide, RendererSide } from './format-row.js';
import { BUILT_IN_FORMATS } from './formats.js';

/** A format of your own. With the id of a built-in one, it replaces just the parts that it gives. */
export interface Format {
  id: string;
  name?: string;
  /** Without dots. Default: the id. */
  extensions?: string[];
  /** Default: `text/plain`, or `application/octet-stream` when `binary`. */
  mediaType?: string;
  /** The output is not text. */
  binary?: boolean;
  /** The renderer draws each block where it is placed. Without it, a slide comes as an outline. */
  fixedLayout?: boolean;
  parse?: Parser;
  render?: Renderer;
}

export interface FormatInfo {
  id: string;
  name: string;
  extensions: string[];
  mediaType: string;
  binary: boolean;
  read: boolean;
  write: boolean;
}

export type ReadableFormat = FormatRow & { parser: ParserSide };
export type WritableFormat = FormatRow & { renderer: RendererSide };

/** The formats that one converter knows. */
export class FormatTable {
  readonly rows: FormatRow[];

  constructor(additions: Format[] = []) {
    const rows = new Map(BUILT_IN_FORMATS.map((row) => [row.id, row]));
    for (const format of additions) rows.set(format.id, buildFormatRow(format, rows.get(format.id)));
    this.rows = [...rows.values()];
  }

  /** By id, or else by extension, where a later format wins. */
  find(name: string): FormatRow | undefined {
    const wanted = name.toLowerCase().replace(/^\./, '');
    return this.rows.find((row) => row.id === name) ?? this.rows.findLast((row) => row.extensions.includes(wanted));
  }

  forFile(path: string): FormatRow | undefined {
    return this.find(extname(path));
  }

  readable(name: string): ReadableFormat {
    const row = this.#known(name);
    if (row.parser) return row as ReadableFormat;
    throw new UnsupportedFormatError('UNSUPPORTED_FORMAT', `${row.name} can be written, but not read.`);
  }

  writable(name: string): WritableFormat {
    const row = this.#known(name);
    if (row.renderer) return row as WritableFormat;
    const remedy = row.successor ? ` Write the modern format, ${row.successor}, instead.` : '';
    throw new UnsupportedFormatError('UNSUPPORTED_FORMAT', `${row.name} can be read, but not written.${remedy}`);
  }

  /** The format to write at a path: the one asked for, or else the one that its extension stands for. */
  writableAt(path: string, asked: string | undefined): WritableFormat {
    if (asked ?? extname(path)) return this.writable(asked ?? extname(path).slice(1));
    throw new UnsupportedFormatError('UNKNOWN_FORMAT', `"${path}" has no extension. Name the format with "to" (--to).`);
  }

  describe(): FormatInfo[] {
    return this.rows.map(({ id, name, extensions, mediaType, binary = false, parser, renderer }) => ({
      id,
      name,
      extensions: [...extensions],
      mediaType,
      binary,
      read: parser !== undefined,
      write: renderer !== undefined,
    }));
  }

  #known(name: string): FormatRow {
    const row = this.find(name);
    if (row) return row;
    const hint = suggest(
      name,
      this.rows.map(({ id }) => id),
    );
    throw new UnsupportedFormatError('UNKNOWN_FORMAT', `"${name}" is not a known format.${hint}`);
  }
}

/**
 * Programs had formats of their own under any other id before it was built in. Those keep their own defaults, and their
 * parsers get whatever is declared to be theirs.
 */
const FIRST_IDS = 'pdf docx html md csv tsv txt json xlsx pptx doc xls ppt png jpeg chunks'.split(' ');

function buildFormatRow(format: Format, builtIn: FormatRow | undefined): FormatRow {
  const { id, parse, render } = format;
  const isLater = !FIRST_IDS.includes(id);
  const keepsOnlyParser = isLater && render && builtIn?.detection;
  const replaced: Partial<FormatRow> | undefined = keepsOnlyParser ? { parser: builtIn.parser } : builtIn;
  const binary = format.binary ?? replaced?.binary;
  const row: FormatRow = {
    ...replaced,
    id,
    binary,
    name: format.name ?? replaced?.name ?? id,
    extensions: format.extensions ?? replaced?.extensions ?? [id],
    mediaType: format.mediaType ?? replaced?.mediaType ?? (binary ? 'application/octet-stream' : 'text/plain'),
  };
  if (parse) row.parser = { load: async () => parse, takesAnything: isLater };
  if (!render) return row;
  const fixedLayout = format.fixedLayout ?? replaced?.fixedLayout;
  return {
    ...row,
    renderer: { load: async () => render },
    fixedLayout,
    hasPages: true,
    showsLooks: true,
    takesCss: false,
    embedsPictures: true,
    keepsAttachments: true,
  };
}

import { likenessToCsv, likenessToTsv } from '../../../parsers/csv/detect.js';
import { csvParseOptions } from '../../../parsers/csv/options.js';
import { likenessToHtml } from '../../../parsers/html/detect.js';
import { htmlParseOptions } from '../../../parsers/html/options.js';
import { likenessToMarkdown } from '../../../parsers/md/detect.js';
import { markdownParseOptions } from '../../../parsers/md/options.js';
import { textParseOptions } from '../../../parsers/txt/options.js';
import { csvRenderOptions } from '../../../renderers/csv/options.js';
import { htmlRenderOptions } from '../../../renderers/html/options.js';
import { jsonRenderOptions } from '../../../renderers/json/options.js';
import { copiesLinkedPictures, markdownRenderOptions } from '../../../renderers/md/options.js';
import { textRenderOptions } from '../../../renderers/txt/options.js';
import { encoding } from '../../codecs/encodings/decode.js';
import { gathering, type StreamRenderer } from '../../contract/streaming.js';
import type { Shape } from '../../model/shape.js';
import { chunkOptions } from '../chunks/options.js';
import type { FormatRow, RendererSide } from '../format-row.js';

function streamingRenderer(options: Record<string, Shape>, load: () => Promise<StreamRenderer<never>>): RendererSide {
  return { options, load: async () => gathering(await load()), loadStreaming: load };
}

export const HTML: FormatRow = {
  id: 'html',
  name: 'HTML',
  extensions: ['html', 'htm', 'xhtml'],
  mediaType: 'text/html',
  showsLooks: true,
  takesWebFonts: true,
  embedsPictures: true,
  detection: { likeness: likenessToHtml, disguises: ['mhtml', 'eml'] },
  parser: {
    options: htmlParseOptions,
    load: async () => (await import('../../../parsers/html/index.js')).parseHtml,
    loadFragment: async () => (await import('../../../parsers/html/index.js')).parseHtmlFragment,
    loadChapters: async () => (await import('../../../parsers/html/book/index.js')).parseChapters,
  },
  renderer: {
    options: htmlRenderOptions,
    load: async () => (await import('../../../renderers/html/index.js')).renderHtml,
  },
};

export const MD: FormatRow = {
  id: 'md',
  name: 'Markdown',
  extensions: ['md', 'markdown', 'mdown', 'mkd'],
  mediaType: 'text/markdown',
  embedsPictures: copiesLinkedPictures,
  detection: { likeness: likenessToMarkdown },
  parser: {
    options: markdownParseOptions,
    load: async () => (await import('../../../parsers/md/index.js')).parseMarkdown,
    loadFragment: async () => (await import('../../../parsers/md/index.js')).parseMarkdownFragment,
  },
  renderer: streamingRenderer(
    markdownRenderOptions,
    async () => (await import('../../../renderers/md/index.js')).renderMarkdown,
  ),
};

export const CSV: FormatRow = {
  id: 'csv',
  name: 'CSV',
  extensions: ['csv'],
  mediaType: 'text/csv',
  detection: { likeness: likenessToCsv },
  parser: {
    options: csvParseOptions,
    streams: true,
    load: async () => (await import('../../../parsers/csv/index.js')).parseCsv,
  },
  renderer: streamingRenderer(
    csvRenderOptions,
    async () => (await import('../../../renderers/csv/index.js')).renderCsv,
  ),
};

export const TSV: FormatRow = {
  id: 'tsv',
  name: 'TSV',
  extensions: ['tsv', 'tab'],
  mediaType: 'text/tab-separated-values',
  detection: { likeness: likenessToTsv },
  parser: {
    options: csvParseOptions,
    streams: true,
    load: async () => (await import('../../../parsers/csv/index.js')).parseTsv,
  },
  renderer: streamingRenderer(
    csvRenderOptions,
    async () => (await import('../../../renderers/csv/index.js')).renderTsv,
  ),
};

export const TXT: FormatRow = {
  id: 'txt',
  name: 'Plain text',
  extensions: ['txt', 'text'],
  mediaType: 'text/plain',
  detection: { likeness: () => 'last resort' },
  parser: { options: textParseOptions, load: async () => (await import('../../../parsers/txt/index.js')).parseText },
  renderer: {
    options: textRenderOptions,
    load: async () => (await import('../../../renderers/txt/index.js')).renderText,
  },
};

export const STORED: FormatRow = {
  id: 'json',
  name: 'refolio JSON',
  extensions: ['json'],
  mediaType: 'application/json',
  showsLooks: true,
  hasPages: true,
  fixedLayout: true,
  takesCss: true,
  keepsAttachments: true,
  embedsPictures: true,
  detection: { likeness: (start) => (/^\s*\{\s*"refolio"\s*:/.test(start) ? 'certain' : undefined) },
  parser: { options: { encoding }, load: async () => (await import('../../../parsers/json/index.js')).parseJson },
  renderer: {
    options: jsonRenderOptions,
    load: async () => (await import('../../../renderers/json/index.js')).renderJson,
  },
};

export const CHUNKS: FormatRow = {
  id: 'chunks',
  name: 'Markdown chunks',
  extensions: ['jsonl'],
  mediaType: 'application/x-ndjson',
  renderer: streamingRenderer(chunkOptions, async () => (await import('../chunks/chunk.js')).renderChunks),
};

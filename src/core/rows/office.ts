import { docParseOptions } from '../../../parsers/doc/options.js';
import { docxParseOptions } from '../../../parsers/docx/options.js';
import { pptParseOptions } from '../../../parsers/ppt/options.js';
import { pptxParseOptions } from '../../../parsers/pptx/options.js';
import { xlsParseOptions } from '../../../parsers/xls/options.js';
import { xlsxParseOptions } from '../../../parsers/xlsx/options.js';
import { docxRenderOptions } from '../../../renderers/docx/options.js';
import { pptxRenderOptions } from '../../../renderers/pptx/options.js';
import { xlsRenderOptions } from '../../../renderers/xls/options.js';
import { xlsxRenderOptions } from '../../../renderers/xlsx/options.js';
import type { FormatRow } from '../format-row.js';

const OFFICE = 'application/vnd.openxmlformats-officedocument';

export const DOCX: FormatRow = {
  id: 'docx',
  name: 'Word',
  extensions: ['docx', 'docm', 'dotx', 'dotm'],
  mediaType: `${OFFICE}.wordprocessingml.document`,
  binary: true,
  showsLooks: true,
  hasPages: true,
  embedsPictures: true,
  detection: {
    package: { folder: 'word/', mainType: /wordprocessingml|ms-word/ },
    disguises: ['rtf', 'html', 'mhtml'],
  },
  parser: { options: docxParseOptions, load: async () => (await import('../../../parsers/docx/index.js')).parseDocx },
  renderer: {
    options: docxRenderOptions,
    load: async () => (await import('../../../renderers/docx/index.js')).renderDocx,
  },
};

export const XLSX: FormatRow = {
  id: 'xlsx',
  name: 'Excel',
  extensions: ['xlsx', 'xlsm', 'xltx', 'xltm'],
  mediaType: `${OFFICE}.spreadsheetml.sheet`,
  binary: true,
  showsLooks: true,
  embedsPictures: true,
  keepsSheets: true,
  detection: { package: { folder: 'xl/', mainType: /spreadsheetml|ms-excel/ }, disguises: ['html', 'mhtml'] },
  parser: {
    options: xlsxParseOptions,
    streams: true,
    load: async () => (await import('../../../parsers/xlsx/index.js')).parseXlsx,
  },
  renderer: {
    options: xlsxRenderOptions,
    load: async () => (await import('../../../renderers/xlsx/index.js')).renderXlsx,
    loadStreaming: async () => (await import('../../../renderers/xlsx/index.js')).streamXlsx,
  },
};

export const PPTX: FormatRow = {
  id: 'pptx',
  name: 'PowerPoint',
  extensions: ['pptx', 'pptm', 'ppsx', 'ppsm', 'potx', 'potm'],
  mediaType: `${OFFICE}.presentationml.presentation`,
  binary: true,
  showsLooks: true,
  embedsPictures: true,
  detection: { package: { folder: 'ppt/', mainType: /presentationml|ms-powerpoint/ }, disguises: ['html', 'mhtml'] },
  parser: { options: pptxParseOptions, load: async () => (await import('../../../parsers/pptx/index.js')).parsePptx },
  renderer: {
    options: pptxRenderOptions,
    load: async () => (await import('../../../renderers/pptx/index.js')).renderPptx,
  },
};

export const DOC: FormatRow = {
  id: 'doc',
  name: 'Word 97-2003',
  extensions: ['doc', 'dot'],
  mediaType: 'application/msword',
  binary: true,
  successor: 'docx',
  detection: { streams: ['WordDocument'], disguises: ['rtf', 'html', 'mhtml'] },
  parser: { options: docParseOptions, load: async () => (await import('../../../parsers/doc/index.js')).parseDoc },
};

export const XLS: FormatRow = {
  id: 'xls',
  name: 'Excel 97-2003',
  extensions: ['xls', 'xlt'],
  mediaType: 'application/vnd.ms-excel',
  binary: true,
  showsLooks: true,
  embedsPictures: true,
  keepsSheets: true,
  successor: 'xlsx',
  detection: { streams: ['Workbook', 'Book'], disguises: ['html', 'mhtml', 'csv', 'tsv'] },
  parser: { options: xlsParseOptions, load: async () => (await import('../../../parsers/xls/index.js')).parseXls },
  renderer: {
    options: xlsRenderOptions,
    load: async () => (await import('../../../renderers/xls/index.js')).renderXls,
    loadStreaming: async () => (await import('../../../renderers/xls/index.js')).streamXls,
  },
};

export const PPT: FormatRow = {
  id: 'ppt',
  name: 'PowerPoint 97-2003',
  extensions: ['ppt', 'pps', 'pot'],
  mediaType: 'application/vnd.ms-powerpoint',
  binary: true,
  successor: 'pptx',
  detection: { streams: ['PowerPoint Document'], disguises: ['html', 'mhtml'] },
  parser: { options: pptParseOptions, load: async () => (await import('../../../parsers/ppt/index.js')).parsePpt },
};

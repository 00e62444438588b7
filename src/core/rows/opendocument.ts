import { odpParseOptions } from '../../../parsers/odp/options.js';
import { odsParseOptions } from '../../../parsers/ods/options.js';
import { odtParseOptions } from '../../../parsers/odt/options.js';
import { odsRenderOptions } from '../../../renderers/ods/options.js';
import { odtRenderOptions } from '../../../renderers/odt/options.js';
import { detectOpenDocument } from '../../office/opendocument/detect.js';
import type { FormatRow } from '../format-row.js';

const OPENDOCUMENT = 'application/vnd.oasis.opendocument';

export const ODT: FormatRow = {
  id: 'odt',
  name: 'OpenDocument text',
  extensions: ['odt', 'ott', 'fodt', 'odm'],
  mediaType: `${OPENDOCUMENT}.text`,
  binary: true,
  showsLooks: true,
  hasPages: true,
  embedsPictures: true,
  detection: detectOpenDocument('text'),
  parser: { options: odtParseOptions, load: async () => (await import('../../../parsers/odt/index.js')).parseOdt },
  renderer: {
    options: odtRenderOptions,
    load: async () => (await import('../../../renderers/odt/index.js')).renderOdt,
  },
};

export const ODP: FormatRow = {
  id: 'odp',
  name: 'OpenDocument presentation',
  extensions: ['odp', 'otp', 'fodp'],
  mediaType: `${OPENDOCUMENT}.presentation`,
  binary: true,
  detection: detectOpenDocument('presentation'),
  parser: { options: odpParseOptions, load: async () => (await import('../../../parsers/odp/index.js')).parseOdp },
};

export const ODS: FormatRow = {
  id: 'ods',
  name: 'OpenDocument spreadsheet',
  extensions: ['ods', 'ots', 'fods'],
  mediaType: `${OPENDOCUMENT}.spreadsheet`,
  binary: true,
  showsLooks: true,
  embedsPictures: true,
  keepsSheets: true,
  detection: detectOpenDocument('spreadsheet'),
  parser: {
    options: odsParseOptions,
    streams: true,
    load: async () => (await import('../../../parsers/ods/index.js')).parseOds,
  },
  renderer: {
    options: odsRenderOptions,
    load: async () => (await import('../../../renderers/ods/index.js')).renderOds,
    loadStreaming: async () => (await import('../../../renderers/ods/index.js')).streamOds,
  },
};

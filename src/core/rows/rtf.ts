import { RTF_SIGNATURE, rtfLikeness } from '../../../parsers/rtf/detect.js';
import { rtfParseOptions } from '../../../parsers/rtf/options.js';
import { rtfRenderOptions } from '../../../renderers/rtf/options.js';
import type { FormatRow } from '../format-row.js';

export const RTF: FormatRow = {
  id: 'rtf',
  name: 'Rich Text',
  extensions: ['rtf'],
  mediaType: 'application/rtf',
  showsLooks: true,
  hasPages: true,
  embedsPictures: true,
  detection: { signature: RTF_SIGNATURE, likeness: rtfLikeness, disguises: ['rtf', 'html', 'mhtml', 'md', 'txt'] },
  parser: {
    options: rtfParseOptions,
    load: async () => (await import('../../../parsers/rtf/index.js')).parseRtf,
    loadFragment: async () => (await import('../../../parsers/rtf/index.js')).parseRtfFragment,
  },
  renderer: {
    options: rtfRenderOptions,
    load: async () => (await import('../../../renderers/rtf/index.js')).renderRtf,
  },
};

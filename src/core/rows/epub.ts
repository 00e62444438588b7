import { isBook } from '../../../parsers/epub/detect.js';
import { epubRenderOptions } from '../../../renderers/epub/options.js';
import type { FormatRow } from '../format-row.js';

export const EPUB: FormatRow = {
  id: 'epub',
  name: 'EPUB',
  extensions: ['epub'],
  mediaType: 'application/epub+zip',
  binary: true,
  showsLooks: true,
  takesWebFonts: true,
  embedsPictures: true,
  detection: { isInArchive: isBook },
  parser: { options: {}, load: async () => (await import('../../../parsers/epub/index.js')).parseEpub },
  renderer: {
    options: epubRenderOptions,
    load: async () => (await import('../../../renderers/epub/index.js')).renderEpub,
  },
};

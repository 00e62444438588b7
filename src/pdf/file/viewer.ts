import type { PdfDictionary } from '../objects.js';
import type { PdfViewerOptions } from './options.js';
import type { Page } from './page.js';

const PANELS = { none: 'UseNone', outline: 'UseOutlines', thumbnails: 'UseThumbs' };
const LAYOUTS = { single: 'SinglePage', continuous: 'OneColumn', spread: 'TwoPageLeft', book: 'TwoPageRight' };
const DUPLEXES = { none: 'Simplex', longEdge: 'DuplexFlipLongEdge', shortEdge: 'DuplexFlipShortEdge' };

/** The catalogue's entries that say how the file opens (ISO 32000-1, 12.2). */
export function viewerEntries(viewer: PdfViewerOptions, firstPage: Page, hasTitle: boolean): PdfDictionary {
  const panel = viewer.panel && PANELS[viewer.panel];
  const views = { page: [firstPage.object, 'Fit'], width: [firstPage.object, 'FitH', firstPage.height] };
  return {
    PageMode: viewer.fullScreen ? 'FullScreen' : panel,
    PageLayout: viewer.layout && LAYOUTS[viewer.layout],
    OpenAction: viewer.fit && views[viewer.fit],
    ViewerPreferences: {
      DisplayDocTitle: hasTitle,
      HideToolbar: viewer.hideToolbar,
      HideMenubar: viewer.hideMenubar,
      NonFullScreenPageMode: viewer.fullScreen ? panel : undefined,
      PrintScaling: viewer.printActualSize ? 'None' : undefined,
      Duplex: viewer.duplex && DUPLEXES[viewer.duplex],
    },
  };
}

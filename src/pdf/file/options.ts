import { boolean, bytes, callback, choice, type Fields, object, string } from '../../model/shape.js';
import type { PdfCanvas } from './canvas-types.js';

export type Conformance = 'pdf/a-2b' | 'pdf/ua-1';

/** How the file asks to be shown and printed. Viewers are free to ignore it. */
export interface PdfViewerOptions {
  /** The panel that opens beside the pages. */
  panel?: 'none' | 'outline' | 'thumbnails';
  /** `spread` sets pages side by side, and `book` does so with the first page alone. */
  layout?: 'single' | 'continuous' | 'spread' | 'book';
  /** What fits the window on opening. */
  fit?: 'page' | 'width';
  fullScreen?: boolean;
  hideToolbar?: boolean;
  hideMenubar?: boolean;
  /** Asks the print dialogue not to scale the pages, as labels and forms need. */
  printActualSize?: boolean;
  /** Printing on one side, or on both and turning at this edge. */
  duplex?: 'none' | 'longEdge' | 'shortEdge';
}

/** What a reader without the owner's password may do. Each is allowed unless it is `false`. */
export interface PdfPermissions {
  print?: boolean;
  copy?: boolean;
  modify?: boolean;
  annotate?: boolean;
  fillForms?: boolean;
  /** Adding, turning and deleting pages. */
  assemble?: boolean;
}

export interface FileOptions {
  /** Whether the file says what its content means, for screen readers and for reflow. Default: true. */
  tagged?: boolean;
  /** A standard that the file must meet. A document that cannot meet it fails with `NOT_CONFORMANT`. */
  conformance?: Conformance;
  viewer?: PdfViewerOptions;
  /** Needed to open the file, which is encrypted with AES-256. */
  password?: string;
  /** Opens the file with every permission. Without one, nobody can lift `permissions`. */
  ownerPassword?: string;
  permissions?: PdfPermissions;
  /** A PDF whose pages are drawn behind the pages, in order. Its last page repeats. */
  letterhead?: Uint8Array;
  /** Called for each page once the document is laid out, to draw on top of it. */
  onPage?: (canvas: PdfCanvas) => unknown;
}

export const fileOptions: Fields<FileOptions> = {
  tagged: boolean,
  conformance: choice('pdf/a-2b', 'pdf/ua-1'),
  viewer: object<PdfViewerOptions>({
    panel: choice('none', 'outline', 'thumbnails'),
    layout: choice('single', 'continuous', 'spread', 'book'),
    fit: choice('page', 'width'),
    fullScreen: boolean,
    hideToolbar: boolean,
    hideMenubar: boolean,
    printActualSize: boolean,
    duplex: choice('none', 'longEdge', 'shortEdge'),
  }),
  password: string,
  ownerPassword: string,
  permissions: object<PdfPermissions>({
    print: boolean,
    copy: boolean,
    modify: boolean,
    annotate: boolean,
    fillForms: boolean,
    assemble: boolean,
  }),
  letterhead: bytes,
  onPage: callback,
};

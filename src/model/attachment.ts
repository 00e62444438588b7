/** A file that came with a mail or a PDF. */
export interface Attachment {
  /** As its sender named it, without any folder. Several may have one name. */
  name: string;
  mediaType: string;
  bytes: Uint8Array;
  /** The sections hold its content too, so an output that cannot keep the file loses nothing. */
  shown?: boolean;
  /** The document is whole without it, as a PDF is that is no portfolio. */
  incidental?: boolean;
}

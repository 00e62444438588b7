// How a format is told from others. Each format's row holds its own.

/** How much of a text is looked at, in bytes. */
export const PEEK_LENGTH = 8192;

/** How much a text looks like a format, from the most to the least. The highest wins. */
export const LIKENESSES = ['certain', 'strong', 'fair', 'faint', 'last resort'] as const;

export type Likeness = (typeof LIKENESSES)[number];

/** How many of a file's first bytes a signature can match. */
export const SIGNATURE_LENGTH = 32;

/** The members of a zip file. */
export interface Members {
  has(name: string): boolean;
  read(name: string): Uint8Array | undefined;
}

export interface Detection {
  /** The first bytes, with one character for each. */
  signature?: string | RegExp;
  /** For a zip file that is no Office package. */
  isInArchive?: (members: Members) => boolean;
  /** An Office package: the folder of its usual parts, and a part of the content type of its main one. */
  package?: { folder: string; mainType: RegExp };
  /** A compound file that has one of these streams. */
  streams?: string[];
  /** Tried when no format's first bytes fit. `isDeclared` is missing where the input claims no format at all. */
  isInside?: (bytes: Uint8Array, isDeclared: boolean | undefined) => boolean;
  /** For a text format, given the start of the text. */
  likeness?: (start: string) => Likeness | undefined;
  /** The text formats that web applications hand out under this one's name, since Office opens them all the same. */
  disguises?: string[];
}

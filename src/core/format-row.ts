// What core knows of one format.

import type { ChaptersParser } from '../contract/chapters.js';
import type { Detection } from '../contract/detection.js';
import type { Abilities, FragmentParser, HostParser, RenderContext, Rendered, Renderer } from '../contract/format.js';
import type { StreamRenderer } from '../contract/streaming.js';
import type { Shape } from '../model/shape.js';

/** One direction of a format. */
export interface Side<Work> {
  load: () => Promise<Work>;
  /** Missing for a user's own format: its options are passed on unchecked, and the documents that it reads are checked. */
  options?: Record<string, Shape>;
}

/** An input that has pages already, with its parser's options. */
export interface PagedInput {
  format: string;
  bytes: Uint8Array;
  options: object;
}

export interface ParserSide extends Side<HostParser<never>> {
  /** For a format that can lie inside another. */
  loadFragment?: () => Promise<FragmentParser>;
  /** For a format that the chapters of a book can have. */
  loadChapters?: () => Promise<ChaptersParser>;
  /** It is the user's own, and no detection overrules an input that is declared to be in its format. */
  takesAnything?: boolean;
  /** It gives long tables where its context has `streaming`. */
  streams?: boolean;
}

export interface RendererSide extends Side<Renderer<never>> {
  /** Takes an input that `isFinal`, in place of the document that would be read from it. */
  drawAsItIs?: (input: PagedInput, options: object, context: RenderContext) => Promise<Rendered>;
  /** Takes the place of `load` for a document that has long tables. */
  loadStreaming?: () => Promise<StreamRenderer<never>>;
}

export interface FormatRow extends Abilities {
  id: string;
  name: string;
  /** Without dots. The first is the one that is written. */
  extensions: string[];
  mediaType: string;
  binary?: boolean;
  /** The output is only looked at, and nobody takes data from it. */
  finalForm?: boolean;
  /** Its pages are laid out already. */
  isFinal?: boolean;
  /** For an old format: the one that took its place, which errors suggest. */
  successor?: string;
  /** A format of the user's own has none, and is read only where it is named. */
  detection?: Detection;
  // `never`: a row cannot know its options' type, which the pipeline checks against `options` before it calls.
  parser?: ParserSide;
  renderer?: RendererSide;
}

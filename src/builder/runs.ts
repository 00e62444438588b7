import { linkTo } from '../contract/addresses.js';
import { InvalidDocumentError } from '../contract/errors.js';
import type { Block, Document, Image, Link, Note, Run } from '../model/document.js';
import { appendText, runsOfLines } from '../model/nodes.js';
import { makeAsset, storeAsset } from '../pictures/assets.js';
import type { BlockContent, Inline, InlineContent, Picture, PictureOptions, Span } from './content.js';

/** What the builders of one document share. */
export interface Workshop {
  document: Document;
  noteCount: number;
  blocksOf(content: BlockContent): Block[];
}

export function toRuns(content: InlineContent, workshop: Workshop): Run[] {
  const runs: Run[] = [];
  for (const inline of Array.isArray(content) ? content : [content]) {
    for (const run of runsOfInline(inline, workshop)) {
      if (run.type === 'text') appendText(runs, run.text, run.style, run.link);
      else runs.push(run);
    }
  }
  return runs;
}

function runsOfInline(inline: Inline, workshop: Workshop): Run[] {
  if (typeof inline === 'string') return runsOfLines(inline);
  if (typeof inline !== 'object' || inline === null) {
    throw new InvalidDocumentError(`The builder takes text or an object such as { text }, not ${String(inline)}.`);
  }
  if ('type' in inline) return [inline];
  if ('math' in inline) return [{ type: 'math', tex: inline.math }];
  if ('footnote' in inline)
    return [addNote({ kind: 'footnote', blocks: workshop.blocksOf(inline.footnote) }, workshop)];
  if ('comment' in inline) {
    const { comment, ...fields } = inline;
    return [addNote({ kind: 'comment', ...fields, blocks: workshop.blocksOf(comment) }, workshop)];
  }
  if (!('image' in inline)) return runsOfSpan(inline);
  const { image, ...options } = inline;
  return [buildImage(image, options, workshop)];
}

function runsOfSpan({ text, link, ...style }: Span): Run[] {
  if (typeof text !== 'string') throw new InvalidDocumentError('A span needs its "text" as a string.');
  return runsOfLines(text, Object.keys(style).length > 0 ? style : undefined, toLink(link));
}

function toLink(link: string | Link | undefined): Link | undefined {
  return typeof link === 'string' ? linkTo(link) : link;
}

function addNote(note: Note, workshop: Workshop): Run {
  const id = String(++workshop.noteCount);
  workshop.document.notes[id] = note;
  return { type: 'noteReference', note: id };
}

export function buildImage(picture: Picture, { link, ...options }: PictureOptions, workshop: Workshop): Image {
  const fields = link === undefined ? options : { ...options, link: toLink(link) };
  if (typeof picture === 'string') return { type: 'image', src: picture, ...fields };
  if (!ArrayBuffer.isView(picture) && !ArrayBuffer.isView(picture?.bytes)) {
    const remedy = picture instanceof Promise ? 'Await it first.' : 'Give its bytes, or a path.';
    throw new InvalidDocumentError(`The builder cannot take ${String(picture)} as a picture. ${remedy}`);
  }
  const { bytes, mediaType, ...own } = ArrayBuffer.isView(picture) ? { bytes: picture, mediaType: undefined } : picture;
  const asset = storeAsset(workshop.document.assets, makeAsset(bytes, mediaType));
  const isResized = options.width !== undefined || options.height !== undefined;
  // The picture's own size must go as a whole, or one new side would distort it.
  const { width: _width, height: _height, ...unsized } = own as PictureOptions;
  return { type: 'image', asset, ...(isResized ? unsized : own), ...fields } as Image;
}

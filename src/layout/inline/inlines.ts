// From the model's runs to text and objects in their ink.

import type { Field, Image, Link, NoteReference, Run, Text } from '../../model/document.js';
import type { TextStyle } from '../../model/looks.js';
import { formatCount } from '../../model/number-formats.js';
import { widthInPoints } from '../../model/units.js';
import { fitTurnedPicture } from '../boxes/floating.js';
import { type Look, resolveInk } from '../boxes/looks.js';
import type { PageFrame } from '../flow/flow.js';
import type { Embedded, Graphic } from '../items.js';
import { noteAnchors } from '../pages/note-index.js';
import type { Setting } from '../setting.js';
import { isShapeAlone } from '../simplify/without-shapes.js';
import { type Ink, type Inline, OBJECT_SIGN } from './pieces.js';

/** The room that pictures must fit. While a paragraph is only measured, there is no page and no bound. */
export interface Room {
  width: number;
  height: number;
  page: PageFrame | undefined;
}

export type Inlines = Inline<Embedded>[];

const SMALL_CAPITALS = 0.8;
/** A level or upright line has no area, but must still be drawn. */
const LEAST_SIDE = 0.01;
const LINE_ENDS = /[\n\r\f\v\u2028\u2029]/g;

export function buildInlines(runs: Run[], look: Look, setting: Setting, room: Room): Inlines {
  const inlines: Inlines = [];
  for (const run of runs) {
    if (run.type === 'text') addTextRun(inlines, run, look, setting, room);
    else if (run.type === 'lineBreak') inlines.push({ ink: look.ink, text: '\n' });
    else if (run.type === 'anchor') inlines.push(buildMark({ kind: 'anchor', id: run.id }, look.ink));
    else if (run.type === 'math') inlines.push(setFormula(run.tex, false, look, setting, room));
    else if (run.type === 'noteReference') addNoteReference(inlines, run, look, setting);
    else if (run.type === 'image') inlines.push(setPicture(run, look, setting, room));
    else addText(inlines, resolveField(run, room.page, setting), run.style, undefined, look, setting);
  }
  return inlines;
}

function addTextRun(inlines: Inlines, run: Text, look: Look, setting: Setting, { page }: Room): void {
  const { computedTexts } = setting;
  const id = computedTexts.marks.get(run);
  if (id) inlines.push(buildMark({ kind: 'anchor', id }, look.ink));
  const text = run.computed ? computedTexts.resolve(run, page) : run.text;
  const start = inlines.length;
  addText(inlines, text.replace(LINE_ENDS, ' '), run.style, run.link, look, setting);
  if (run.computed && inlines.length === start + 1) inlines[start].ink = computedTexts.track(run, inlines[start].ink);
}

function resolveField(
  { field, format, offset = 0 }: Field,
  page: PageFrame | undefined,
  { document }: Setting,
): string {
  if (!page) return '000';
  const number = field === 'page' ? page.position?.number : Number(page.count);
  if ((format || offset) && number !== undefined)
    return formatCount(number + offset, format, document.metadata.language);
  return field === 'page' ? page.number : page.count;
}

function addText(
  inlines: Inlines,
  text: string,
  style: TextStyle | undefined,
  given: Link | undefined,
  look: Look,
  setting: Setting,
): void {
  const link = safeLink(given, setting);
  const ink = style || link ? resolveInk(setting, look.style, style, link) : look.ink;
  const caps = style?.caps ?? look.style.caps;
  if (caps !== 'small') {
    inlines.push({ ink, text: caps === 'all' ? text.toUpperCase() : text });
    return;
  }
  const small = { ...ink, size: ink.size * SMALL_CAPITALS };
  for (const [index, part] of text.split(/(\p{Ll}[\p{Ll}\p{M}]*)/u).entries()) {
    if (part) inlines.push(index % 2 === 1 ? { ink: small, text: part.toUpperCase() } : { ink, text: part });
  }
}

function safeLink(link: Link | undefined, setting: Setting): Link | undefined {
  return link && (link.url || link.anchor) && !setting.unsafeLinks.has(link) ? link : undefined;
}

/** Marks a place without taking room, or giving the line a place to break. */
export function buildMark(content: Embedded, ink: Ink): Inline<Embedded> {
  return { ink, text: '', object: { width: 0, ascent: 0, descent: 0, content } };
}

function addNoteReference(inlines: Inlines, { note: id, style }: NoteReference, look: Look, setting: Setting): void {
  const label = setting.notes.labels.get(id);
  if (label === undefined) {
    const { notes } = setting.document;
    if (Object.hasOwn(notes, id)) inlines.push(buildMark({ kind: 'comment', note: notes[id] }, look.ink));
    return;
  }
  const anchors = noteAnchors(id);
  const ink = resolveInk(setting, look.style, { ...style, script: 'super' }, { anchor: anchors.note });
  const previous = inlines.at(-1);
  // Two numbers side by side would read as one, which Word leaves to the author.
  if (previous?.ink.note !== undefined && !setting.notes.arePlain)
    inlines.push({ ink: { ...ink, link: undefined }, text: ',' });
  ink.note = id;
  inlines.push(buildMark({ kind: 'anchor', id: anchors.reference }, look.ink), { ink, text: label });
}

/** TeX that cannot be typeset shows as its source. */
export function setFormula(tex: string, display: boolean, look: Look, setting: Setting, room: Room): Inline<Embedded> {
  const { ink } = look;
  const graphic = setting.graphics.math(tex, { display, size: ink.size, color: ink.color });
  if (!graphic)
    return { ink: resolveInk(setting, look.style, { code: true }, undefined), text: tex.replace(LINE_ENDS, ' ') };
  const scale = Math.min(1, room.width / graphic.width, room.height / graphic.height);
  const descent = graphic.depth * scale;
  const content: Embedded = { kind: 'graphic', graphic, role: 'Formula', alt: tex };
  const object = { width: graphic.width * scale, ascent: graphic.height * scale - descent, descent, content };
  return { ink, text: OBJECT_SIGN, object };
}

export function findGraphic(image: Image, setting: Setting): Graphic | undefined {
  const { document, graphics, drawing } = setting;
  const { asset, shape } = image;
  const picture = asset !== undefined && Object.hasOwn(document.assets, asset) ? graphics.picture(asset) : undefined;
  if (!shape || !drawing || !(picture ?? isShapeAlone(image))) return picture;
  return drawing.shapeGraphic(image, shape, picture, setting);
}

/** A shape's graphic has its crop worked in. */
function remainingCrop({ shape, crop }: Image): Image['crop'] {
  return shape ? undefined : crop;
}

/** A picture that cannot be drawn leaves its alt text. */
function setPicture(image: Image, look: Look, setting: Setting, room: Room): Inline<Embedded> {
  const link = safeLink(image.link, setting);
  const graphic = findGraphic(image, setting);
  if (!graphic) {
    const alt = image.alt?.replace(LINE_ENDS, ' ').trim();
    return {
      ink: resolveInk(setting, look.style, { italic: true, color: 'muted' }, link),
      text: alt ? `[${alt}]` : '',
    };
  }
  const turned = look.convention.setsAllInLines ? fitTurnedPicture(image, room) : undefined;
  const { width, height } = turned ?? sizeOfPicture(image, graphic, room);
  const content: Embedded = {
    kind: 'graphic',
    graphic,
    role: 'Figure',
    alt: image.alt ?? image.title,
    crop: turned?.crop ?? remainingCrop(image),
  };
  return { ink: { ...look.ink, link }, text: OBJECT_SIGN, object: { width, ascent: height, descent: 0, content } };
}

/** A picture keeps its shape unless it is given both sides, and shrinks to fit its room. */
export function sizeOfPicture(image: Image, graphic: Graphic, room: Room): { width: number; height: number } {
  const { top = 0, right = 0, bottom = 0, left = 0 } = remainingCrop(image) ?? {};
  const naturalWidth = Math.max(LEAST_SIDE, graphic.width * (1 - left - right));
  const ratio = Math.max(LEAST_SIDE, graphic.height * (1 - top - bottom)) / naturalWidth;
  const given = room.page || typeof image.width === 'number' ? widthInPoints(image.width, room.width) : undefined;
  const width = given ?? (image.height === undefined ? naturalWidth : image.height / ratio);
  const height = image.height ?? width * ratio;
  // A scan is its page, and needs no room for a caption.
  const isPage = room.page?.width === width && room.page.height === height && room.page.bodyHeight === height;
  const scale = Math.min(1, room.width / width, isPage ? 1 : room.height / height);
  return { width: Math.max(LEAST_SIDE, width * scale), height: Math.max(LEAST_SIDE, height * scale) };
}

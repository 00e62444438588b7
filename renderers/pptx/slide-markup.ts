import type { Page } from './deck.js';
import { AREAS, SIZES } from './design.js';
import { heightOfLines, type Line } from './lines.js';
import { type LayoutName, MASTER_COLORS, type Master } from './master.js';
import {
  filledPlaceholderXml,
  identityXml,
  PLACEHOLDERS,
  type Placeholder,
  pictureXml,
  placeholderXml,
  shapeTreeXml,
  textBoxXml,
} from './shapes.js';
import type { Slide } from './slides.js';
import type { Shape, TextShape } from './stack.js';
import { tableXml } from './tables.js';
import { slideNumberXml } from './text.js';

/** The placeholders that take a layout's text, in order. Further text goes into text boxes. */
const TEXT_SLOTS: Record<LayoutName, Placeholder[]> = {
  cover: [PLACEHOLDERS.subtitle],
  divider: [PLACEHOLDERS.text],
  content: [PLACEHOLDERS.content],
  twoContent: [PLACEHOLDERS.content, PLACEHOLDERS.secondContent],
  untitled: [PLACEHOLDERS.content],
  titleOnly: [],
  blank: [],
};

const SPARE_HEIGHT = 8;

export function slideXml(slide: Slide, footer: Line[], page: Page, master: Master): string {
  const layout = chooseLayout(slide);
  page.part.relate('slideLayout', master.layouts[layout]);
  const slots = [...TEXT_SLOTS[layout]];
  let xml = titleXml(slide, page);
  for (const shape of slide.shapes) {
    const slot = isBodyText(shape) ? slots.shift() : undefined;
    xml += slot ? bodyXml(shape as TextShape, slot, slide, page) : shapeXml(shape, page);
  }
  xml += footnotesXml(slide, page);
  return shapeTreeXml('sld', layout === 'cover' ? xml : xml + footXml(footer, page), MASTER_COLORS);
}

function isBodyText(shape: Shape): boolean {
  return shape.type === 'text' && !shape.panel;
}

function chooseLayout({ kind, title, shapes, hasLanes }: Slide): LayoutName {
  if (kind !== 'content') return kind;
  const hasText = shapes.some(isBodyText);
  if (!title) return hasText ? 'untitled' : 'blank';
  if (!hasText) return 'titleOnly';
  return hasLanes ? 'twoContent' : 'content';
}

function titleXml({ kind, title }: Slide, page: Page): string {
  if (!title) return '';
  const inherits = { size: kind === 'content' ? SIZES.title : SIZES[kind], bold: true };
  const placeholder = kind === 'cover' ? PLACEHOLDERS.coverTitle : PLACEHOLDERS.title;
  return filledPlaceholderXml(placeholder, title, { page, width: AREAS.title.width, inherits });
}

/** Text that has the slide to itself stands where the layout puts it. */
function bodyXml(
  shape: TextShape,
  slot: Placeholder,
  { kind, shapes, footnotes, hasLanes }: Slide,
  page: Page,
): string {
  const inherits = kind === 'content' ? 'body' : { size: SIZES.body, color: 'muted' };
  const isAlone = shapes.length === 1 && footnotes.size === 0 && !hasLanes;
  // A box that its text fills exactly would make PowerPoint shrink the text at the first edit.
  const area = isAlone ? undefined : { ...shape, height: shape.height + SPARE_HEIGHT };
  return filledPlaceholderXml(slot, shape.lines, { page, width: shape.width, inherits }, area);
}

function shapeXml(shape: Shape, page: Page): string {
  if (shape.type === 'text') return textBoxXml(shape, page);
  return shape.type === 'table' ? tableXml(shape, page) : pictureXml(shape, page);
}

function footnotesXml({ kind, footnotes }: Slide, page: Page): string {
  const lines = [...footnotes.values()].flat();
  if (lines.length === 0) return '';
  const { body, coverText } = AREAS;
  const height = heightOfLines(lines);
  const x = kind === 'content' ? body.x : coverText.x;
  const area = { x, y: body.y + body.height - height, width: body.x + body.width - x, height };
  return textBoxXml({ type: 'text', ...area, lines }, page);
}

function footXml(footer: Line[], page: Page): string {
  const { number } = PLACEHOLDERS;
  const frame = { page, width: AREAS.footer.width, inherits: { size: SIZES.footer } };
  const text = footer.length > 0 ? filledPlaceholderXml(PLACEHOLDERS.footer, footer, frame) : '';
  const field = `<a:bodyPr/><a:p>${slideNumberXml(String(page.number))}</a:p>`;
  return text + placeholderXml(identityXml(number.name, page), number, undefined, field);
}

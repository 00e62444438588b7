// The boxes that layout adds itself: markers, first letters, form controls, and `content` that is no plain text.
import { CounterStyles } from '../../../css/counter-styles.js';
import { readImage } from '../../../css/images.js';
import { plainUnits } from '../../../css/lengths.js';
import { contentParts, isString, readCall, split, unquote } from '../../../css/values.js';
import type { CssLook } from '../../../model/css.js';
import { planTag } from '../../items.js';
import { type Box, type PageValues, type Replacement, textInBox } from '../box.js';
import type { Builder } from './builder.js';
import { addText, findPicture } from './runs.js';

const COUNTER_STYLES = new CounterStyles();
const LEADERS = new Map(Object.entries({ dotted: '.', solid: '_', space: ' ' }));
const BULLET_SIGNS = new Map<string, Replacement['sign']>(
  Object.entries({ '• ': 'disc', '◦ ': 'circle', '▪ ': 'square' } as const),
);
/** In pixels, as Chromium has them. */
const [MARKER_GAP, CHECK_BOX, MENU_ARROW] = [7, 13, 20];
const MARKER: CssLook = {
  'white-space': 'pre',
  'text-transform': 'none',
  'text-indent': '0',
  'font-variant-numeric': 'tabular-nums',
};
const FIRST_LETTER = /^\s*[\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}]*[\p{L}\p{N}\p{S}]\p{M}*[\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}]*/u;
const PLAYERS = /^(iframe|video|canvas|embed|object)$/;

/** `findRunning` gives the running element of a name, in a margin box. */
export function addGenerated(box: Box, builder: Builder, findRunning?: (argument: string) => Box | undefined): void {
  const { tag, marker, firstLetter } = box.source ?? {};
  if (tag === '::content')
    for (const part of contentParts(box.style.content)) addContent(box, part, builder, findRunning);
  else if (tag === 'br') box.kind = 'break';
  else if (tag === 'wbr') addText(box, '\u200b', undefined);
  else if (tag === 'input' || tag === 'select' || tag === 'textarea') completeControl(box, builder);
  else if (tag && box.children.length === 0) box.replacement ??= findStandIn(tag);
  if (firstLetter && !/flex|grid/.test(box.style.display)) addFirstLetter(box, firstLetter, builder);
  if (marker && box.style.display === 'list-item') addMarker(box, marker.text, marker.look, builder);
}

/** A player keeps its default size, and a picture that is missing has none. */
function findStandIn(tag: string): Replacement | undefined {
  if (PLAYERS.test(tag)) return {};
  return tag === 'img' || tag === 'svg' ? { width: 0, height: 0 } : undefined;
}

function addContent(
  holder: Box,
  part: string,
  builder: Builder,
  findRunning: ((argument: string) => Box | undefined) | undefined,
): void {
  const { name = '', inner = '' } = readCall(part) ?? {};
  const running = name === 'element' && findRunning?.(inner);
  if (isString(part)) addText(holder, unquote(part), holder.tag);
  else if (running) holder.append(running);
  else if (name === 'url') {
    const picture = findPicture(unquote(inner), builder.tools.scope.setting);
    if (picture) builder.create(holder).replacement = { ...picture, alt: '' };
  } else if (name === 'leader')
    Object.assign(builder.create(holder), { kind: 'leader', text: LEADERS.get(inner) ?? unquote(inner) });
  else if (name.endsWith('counter') || name === 'string') {
    const box = addText(holder, '', holder.tag);
    box.fill = (values) => fillIn(name, split(inner, ','), box, values);
  } else if (readImage(part, { ...plainUnits({ width: 0, height: 0 }), color: holder.style.color })) {
    builder.create(holder, { 'background-image': part }).replacement = {};
  }
}

function fillIn(name: string, [first, second, third]: string[], box: Box, values: PageValues): string {
  if (name === 'string') return values.string(first, second ?? 'first');
  if (name === 'counter') return COUNTER_STYLES.format(first === 'page' ? values.page(box) : values.pages, second);
  const page = values.target(unquote(first));
  return page === undefined ? '' : COUNTER_STYLES.format(page, third);
}

function completeControl(control: Box, builder: Builder): void {
  const text = textInBox(control);
  const { appearance } = control.style;
  const isToggle = appearance === 'checkbox' || appearance === 'radio';
  if (isToggle || (control.source?.tag === 'input' && /^[☒☐◉○]$/.test(text))) {
    const sign = /[☒◉]/.test(text) || (!text && isTaskDone(control)) ? 'checked' : 'unchecked';
    control.children = [];
    control.replacement = isToggle ? { width: CHECK_BOX, height: CHECK_BOX, sign } : { width: 0, height: 0 };
    return;
  }
  if (appearance === 'menulist') {
    control.children.unshift(
      Object.assign(builder.create(control.style), { parent: control, replacement: { width: 4, height: 0 } }),
    );
    builder.create(control).replacement = { width: MENU_ARROW - 4, height: 0 };
  }
  // An empty field is still one line high.
  if (!text && control.children.length === 0) builder.create(control).kind = 'break';
}

function isTaskDone({ node, parent }: Box): boolean {
  if (node && 'checked' in node) return node.checked === true;
  return parent !== undefined && isTaskDone(parent);
}

function addFirstLetter(block: Box, look: CssLook, builder: Builder): void {
  const text = findFirstText(block);
  const letter = text && FIRST_LETTER.exec(text.text)?.[0];
  if (!text || !letter) return;
  const parent = text.parent as Box;
  const box = builder.create(parent.style, look);
  addText(box, letter, text.tag).link = text.link;
  text.text = text.text.slice(letter.length);
  parent.adopt(parent.children.toSpliced(parent.children.indexOf(text), 0, box));
}

function findFirstText(box: Box): Box | undefined {
  for (const child of box.children) {
    if (child.kind === 'text') {
      if (child.text.trim()) return child;
    } else if (child.replacement || !/^(inline|block|list-item)$/.test(child.style.display)) return undefined;
    const found = child.style.float === 'none' && child.style.position !== 'absolute' && findFirstText(child);
    if (found) return found;
  }
  return undefined;
}

function addMarker(item: Box, text: string, look: CssLook, builder: Builder): void {
  const { listStyleImage, listStylePosition } = item.style;
  const picture = listStyleImage?.kind === 'url' && findPicture(listStyleImage.asset, builder.tools.scope.setting);
  if (!text && !picture) return;
  const isInside = listStylePosition === 'inside';
  const marker = builder.create(item.style, { ...MARKER, ...look, display: isInside ? 'inline' : 'block' });
  const tag = item.tag?.role === 'LI' ? planTag('Lbl', item.tag) : undefined;
  const sign = BULLET_SIGNS.get(text);
  const after = item.style.direction === 'rtl' ? 'margin-left' : 'margin-right';
  if (picture) builder.create(marker, { [after]: `${MARKER_GAP}px` }).replacement = { ...picture, alt: '' };
  else if (sign) {
    const { ascent } = builder.tools.fonts.resolve(marker.style);
    const reach = Math.floor((ascent * 2) / 3);
    const size = Math.floor((reach + 1) / 2);
    const gap = isInside ? marker.style.fontSize + 1 : reach + MARKER_GAP - size;
    const rise = ascent - Math.floor((3 * (ascent - reach)) / 2) - size;
    Object.assign(builder.create(marker, { [after]: `${gap}px`, 'vertical-align': `${rise}px` }), {
      tag,
      replacement: { width: size, height: size, sign },
    });
  } else addText(marker, text, tag);
  marker.parent = item;
  if (isInside) item.children.unshift(marker);
  else item.marker = marker;
}

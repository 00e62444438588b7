// Opens a chapter, and turns what only books have into the HTML that means the same.
import { decodeText } from '../../../src/codecs/encodings/decode.js';
import { addressInBook, type Chapter, locateInBook } from '../../../src/contract/chapters.js';
import type { HostContext, Source } from '../../../src/contract/format.js';
import { toDataUrl } from '../../../src/pictures/assets.js';
import { resolveAddress } from '../addresses.js';
import { declaredEncoding } from '../encoding.js';
import { type Markup, parseMarkup } from '../markup.js';
import { type Survey, surveyPage } from '../survey.js';
import {
  attribute,
  childElements,
  collapsedText,
  createElement,
  type Element,
  findAll,
  isElement,
  setAttribute,
} from '../tree.js';
import { parseXhtml } from './xhtml.js';

export interface OpenChapter {
  chapter: Chapter;
  /** What its addresses are relative to. */
  address: string;
  markup: Markup;
  survey: Survey;
}

const ADAPTED_TAGS = new Set(['epub:switch', 'ops:switch', 'svg', 'object', 'noscript', 'audio', 'video']);
const UNDERSTOOD_NAMESPACE = /^http:\/\/www\.w3\.org\/(1998\/Math\/MathML|2000\/svg|1999\/xhtml)$/;
const DESCRIPTIONS = /^(title|desc|metadata)$/;

export async function openChapter(chapter: Chapter, source: Source, context: HostContext): Promise<OpenChapter> {
  const text = await decodeText(source, { declared: declaredEncoding(source) }, context);
  const markup = await readMarkup(text, context);
  const address = addressInBook(chapter.path);
  for (const element of findAll(markup.root, ({ tagName }) => ADAPTED_TAGS.has(tagName))) {
    if (element.tagName === 'svg') await adaptDrawing(element, chapter, context);
    else adapt(element, chapter, context);
  }
  return { chapter, address, markup, survey: surveyPage(markup.root) };
}

async function readMarkup(text: string, context: HostContext): Promise<Markup> {
  const root = await parseXhtml(text, context);
  if (root?.tagName === 'svg') return { root: buildDrawnPage(root), quirks: false };
  const isPage = root?.tagName === 'html' && root.childNodes.some(({ tagName }) => tagName === 'body');
  if (isPage) return { root, quirks: false };
  return { ...(await parseMarkup(text, context, true)), quirks: false };
}

/** The words of a page that is one drawing are its description, so that they reach outputs without pictures too. */
function buildDrawnPage(svg: Element): Element {
  const words = findAll(svg, ({ tagName }) => tagName === 'title' || tagName === 'text').map(collapsedText);
  if (words.length > 0) setAttribute(svg, 'aria-label', words.join(' '));
  const [, , width, height] = (attribute(svg, 'viewBox') ?? '').trim().split(/[\s,]+/);
  const viewport = createElement('meta', [
    { name: 'name', value: 'viewport' },
    { name: 'content', value: `width=${width},height=${height}` },
  ]);
  return createElement('html', [], [createElement('head', [], [viewport]), createElement('body', [], [svg])]);
}

function adapt(element: Element, chapter: Chapter, context: HostContext): void {
  const { tagName } = element;
  if (tagName === 'object') adaptObject(element, chapter, context);
  else if (tagName === 'audio' || tagName === 'video') adaptPlayer(element, chapter, context);
  else {
    if (tagName !== 'noscript') element.childNodes = chooseCase(element);
    // No script runs, so what stands in for one is shown.
    rename(element, 'span');
  }
}

function rename(element: Element, tagName: string): void {
  element.nodeName = element.tagName = tagName;
}

function chooseCase(choice: Element): Element[] {
  const cases = childElements(choice);
  const understood = cases.find((option) => UNDERSTOOD_NAMESPACE.test(attribute(option, 'required-namespace') ?? ''));
  return understood ? [understood] : cases.filter(({ tagName }) => tagName.endsWith('default'));
}

/** Books of EPUB 2 hold their drawings so. Any other object shows what it holds for that case. */
function adaptObject(object: Element, chapter: Chapter, context: HostContext): void {
  const address = attribute(object, 'data');
  if (address && attribute(object, 'type')?.startsWith('image/')) {
    becomePicture(object, address, collapsedText(object));
  } else if (object.childNodes.every((child) => child.tagName !== 'img') && !collapsedText(object)) {
    context.warn('OBJECT_SKIPPED', 'An embedded object was left out.', { location: chapter.path });
  }
}

/** A film or sound on the web becomes a link, but no link can lead to one inside the book. */
function adaptPlayer(player: Element, chapter: Chapter, context: HostContext): void {
  const address = [player, ...childElements(player)].map((holder) => attribute(holder, 'src')).find(Boolean);
  if (!address || !locateInBook(address)) return;
  context.warn('OBJECT_SKIPPED', 'A film or sound in the book was left out.', { location: chapter.path });
  const poster = attribute(player, 'poster');
  if (poster) becomePicture(player, poster, attribute(player, 'title') ?? '');
  else player.attrs = player.attrs.filter(({ name }) => name !== 'src');
  player.childNodes = [];
}

function becomePicture(element: Element, address: string, description: string): void {
  rename(element, 'img');
  element.childNodes = [];
  setAttribute(element, 'src', address);
  if (description) setAttribute(element, 'alt', description);
}

/** Covers and plates are pictures in a drawing that only scales them. Any other drawing takes its pictures along. */
async function adaptDrawing(svg: Element, chapter: Chapter, context: HostContext): Promise<void> {
  const parts = svg.childNodes.filter(isElement);
  const [only, more] = parts.filter(({ tagName }) => !DESCRIPTIONS.test(tagName));
  const wrapped = only?.tagName === 'image' && !more ? attribute(only, 'href') : undefined;
  if (wrapped) {
    const title = parts.find(({ tagName }) => tagName === 'title');
    const description = attribute(svg, 'aria-label') ?? (title ? collapsedText(title) : '');
    svg.attrs = svg.attrs.filter(({ name }) => name !== 'height');
    becomePicture(svg, wrapped, description);
    return;
  }
  for (const picture of context.images ? findAll(svg, ({ tagName }) => tagName === 'image') : []) {
    const address = attribute(picture, 'href') ?? '';
    if (!locateInBook(address)) continue;
    const loaded = await context.loadResource(resolveAddress(address, addressInBook(chapter.path)));
    if ('bytes' in loaded && loaded.mediaType.startsWith('image/')) setAttribute(picture, 'href', toDataUrl(loaded));
  }
}

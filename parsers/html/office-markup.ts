// What Word and Outlook put into HTML for themselves, and a browser does not show as they do.
import type { Survey } from './survey.js';
import { attribute, type Element, type TextNode } from './tree.js';

const SIZE = /(?<=^|;)\s*(?:width|height):[^;]+/g;
const SYMBOL_FAMILY = /(?:^|font-family:\s*)["']?(symbol|webdings|wingdings(?: [23])?)\s*(?:["';]|$)/i;

/** A VML shape that holds a picture becomes that picture, unless an `img` stands in for it. */
export function useShapePictures({ shapePictures, pictures }: Survey): void {
  if (shapePictures.length === 0) return;
  const replaced = new Set(pictures.flatMap((picture) => attribute(picture, 'v:shapes')?.split(/\s+/) ?? []));
  for (const picture of shapePictures) {
    const shape = picture.parentNode as Element;
    const src = attribute(picture, 'src');
    if (!src || replaced.has(attribute(shape, 'id') ?? '')) continue;
    const style = attribute(shape, 'style')?.match(SIZE)?.join(';') ?? '';
    const alt = attribute(shape, 'alt') ?? '';
    const attrs = Object.entries({ src, alt, style }).map(([name, value]) => ({ name, value }));
    // It is seldom closed, and then holds whatever follows it in the shape.
    shape.childNodes = shape.childNodes.concat(picture.childNodes);
    for (const child of picture.childNodes) child.parentNode = shape;
    Object.assign(picture, { nodeName: 'img', tagName: 'img', attrs, childNodes: [] });
    pictures.push(picture);
  }
}

/** A lone letter in a symbol font is a sign, as Outlook's smiling face is a J in Wingdings. */
export async function readSymbols({ styled }: Survey): Promise<void> {
  for (const element of styled) {
    const [only] = element.childNodes;
    if (element.childNodes.length !== 1 || only.nodeName !== '#text') continue;
    const text = only as TextNode;
    if (text.value.length !== 1) continue;
    const font = SYMBOL_FAMILY.exec(attribute(element, 'face') ?? attribute(element, 'style') ?? '')?.[1];
    if (font) text.value = (await import('../../src/text/symbol-fonts.js')).symbolText(text.value, font);
  }
}

// Reads a written DOCX or PPTX back with independent libraries, and proves the package whole on the way.
import { posix } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { render } from 'refolio';
import { SaxesParser } from 'saxes';
import { expect } from 'vitest';

class Node {
  children = [];
  own = '';

  constructor(name, attributes) {
    this.name = name;
    this.attributes = attributes;
  }

  /** The elements of that name at any depth. */
  all(name, found = []) {
    for (const child of this.children) {
      if (child.name === name) found.push(child);
      child.all(name, found);
    }
    return found;
  }

  one(name) {
    return this.all(name)[0];
  }

  values(name, attribute = 'w:val') {
    return this.all(name).map((node) => node.attributes[attribute]);
  }

  get text() {
    if (this.name === 'w:tab' && !this.attributes['w:pos']) return '\t';
    if (this.name === 'w:br' || this.name === 'a:br') return '\n';
    return /^[wam]:t$/.test(this.name) ? this.own : this.children.map((child) => child.text).join('');
  }
}

/** Throws on XML that is not well-formed, or that uses a prefix without declaring it. */
export function treeOf(xml) {
  const parser = new SaxesParser({ xmlns: true });
  const open = [new Node('', {})];
  parser.on('opentag', ({ name, attributes }) => {
    const node = new Node(name, Object.fromEntries(Object.values(attributes).map((it) => [it.name, it.value])));
    open.at(-1).children.push(node);
    open.push(node);
  });
  parser.on('text', (text) => {
    open.at(-1).own += text;
  });
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return open[0].children[0];
}

const WHOLE_NUMBERS =
  / (?:w:(?:w|h|sz|left|right|before|after|line|pos)|cx|cy|x|y|w|h|sz|mar[LRTB]|indent)="(?!-?\d+")[^"]*"/;

export function openPackage(bytes) {
  const files = unzipSync(bytes);
  const names = Object.keys(files);
  const xml = (name) => strFromU8(files[name]);
  const parts = Object.fromEntries(
    names.filter((name) => /\.(xml|rels)$/.test(name)).map((name) => [name, treeOf(xml(name))]),
  );
  /** By id: an address outside, or the name of a part. */
  const targetsOf = (name) => {
    const entries = parts[posix.join(posix.dirname(name), '_rels', `${posix.basename(name)}.rels`)]?.children ?? [];
    const targetOf = ({ Target, TargetMode }) => (TargetMode ? Target : posix.join(posix.dirname(name), Target));
    for (const { attributes } of entries) if (!attributes.TargetMode) expect(names).toContain(targetOf(attributes));
    return Object.fromEntries(entries.map(({ attributes }) => [attributes.Id, targetOf(attributes)]));
  };
  const types = parts['[Content_Types].xml'];
  const typed = types.values('Override', 'PartName').map((name) => name.slice(1));
  expect(typed.filter((name) => !files[name])).toEqual([]);
  for (const name of names.filter((name) => !typed.includes(name))) {
    expect(types.values('Default', 'Extension')).toContain(name.split('.').pop());
  }
  for (const name of typed.filter((name) => parts[name])) {
    const targets = targetsOf(name);
    const ids = Array.from(xml(name).matchAll(/ r:(?:id|embed)="([^"]*)"/g), ([, id]) => id);
    expect(ids.filter((id) => !targets[id])).toEqual([]);
    expect(
      xml(name)
        .replace(/>[^<]+/g, '>')
        .match(WHOLE_NUMBERS),
    ).toBeNull();
  }
  return { files, parts, xml, targetsOf, media: names.filter((name) => name.includes('/media/')) };
}

async function writePackage(document, format, options) {
  const codes = [];
  const bytes = await render(document, format, { render: options, onWarning: ({ code }) => codes.push(code) });
  return { ...openPackage(bytes), bytes, codes };
}

export async function writtenDocx(document, options = {}) {
  const file = await writePackage(document, 'docx', options);
  const body = file.parts['word/document.xml'].one('w:body');
  const styles = file.parts['word/styles.xml'];
  const styleNames = new Map(styles.all('w:style').map((it) => [it.attributes['w:styleId'], it.values('w:name')[0]]));
  for (const cell of body.all('w:tc'))
    expect(cell.children.findLast(({ name }) => !name.includes('bookmark')).name).toBe('w:p');
  const used = ['w:pStyle', 'w:rStyle', 'w:tblStyle'].flatMap((name) => body.values(name));
  expect(used.filter((id) => !styleNames.has(id))).toEqual([]);
  return {
    ...file,
    body,
    paragraphs: body.all('w:p'),
    style: (name) => styles.all('w:style').find((style) => style.values('w:name')[0] === name),
    styleOf: (paragraph) => styleNames.get(paragraph.values('w:pStyle')[0]) ?? 'Normal',
  };
}

export const SLIDE = { width: 12_192_000, height: 6_858_000 };

function slideOf(name, file) {
  const root = file.parts[name];
  const targets = file.targetsOf(name);
  const related = (folder) => file.parts[Object.values(targets).find((target) => target.startsWith(`ppt/${folder}/`))];
  const shapes = root.one('p:spTree').children.slice(2);
  const placeholder = (...types) => shapes.find((shape) => types.includes(shape.one('p:ph')?.attributes.type));
  const [title, number] = [placeholder('title', 'ctrTitle'), placeholder('sldNum')];
  const content = shapes.filter((shape) => shape !== title && shape !== number);
  return {
    name,
    root,
    targets,
    content,
    title: title?.text,
    lines: content.flatMap((shape) => shape.all('a:p').map((paragraph) => paragraph.text)),
    layout: related('slideLayouts').one('p:cSld').attributes.name,
    notes: related('notesSlides')
      ?.all('a:p')
      .map((paragraph) => paragraph.text),
  };
}

export function areaOf(shape) {
  const [{ x, y }, { cx, cy }] = ['a:off', 'a:ext'].map((name) => shape.all(name).at(-1).attributes);
  return { left: Number(x), top: Number(y), right: Number(x) + Number(cx), bottom: Number(y) + Number(cy) };
}

/** It also proves that no shape lies off its slide. */
export async function writtenPptx(document, options = {}) {
  const file = await writePackage(document, 'pptx', options);
  const targets = file.targetsOf('ppt/presentation.xml');
  const slides = file.parts['ppt/presentation.xml'].values('p:sldId', 'r:id').map((id) => slideOf(targets[id], file));
  const areas = slides.flatMap(({ content }) => content.filter((shape) => shape.one('a:off')).map(areaOf));
  const isOff = ({ left, top, right, bottom }) => left < 0 || top < 0 || right > SLIDE.width || bottom > SLIDE.height;
  expect(areas.filter(isOff)).toEqual([]);
  return { ...file, slides };
}

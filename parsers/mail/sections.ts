// Sets a message out as a mail program prints it: the subject, the head, and then the body.

import type { AttachedFile } from '../../src/contract/attachments.js';
import { ParseError } from '../../src/contract/errors.js';
import { hasCssBoxes, walkBoxed } from '../../src/model/boxed.js';
import type { CssBox, CssLook } from '../../src/model/css.js';
import type { Block, Document, Heading, Image, Metadata, Run, Section } from '../../src/model/document.js';
import { adopt } from '../../src/model/join.js';
import type { BoxStyle } from '../../src/model/looks.js';
import { compact, makeDocument, runsOfLines, textRun } from '../../src/model/nodes.js';
import { DEFAULT_THEME } from '../../src/model/theme.js';
import { storeAsset } from '../../src/pictures/assets.js';
import { embedPictures, loadFromContainer } from '../../src/pictures/linked.js';
import type { Field, Message, Page, Piece, Reading } from './message.js';
import { linkAddresses, readPlainText } from './plain-text.js';

const SUBJECT_SIZE = 18;
const FORWARDED_SUBJECT_SIZE = 13;
const HEAD_SIZE = 10;
const THEMED_SUBJECT: BoxStyle = { font: 'heading', bold: true, color: 'heading', align: 'left' };
const THEMED_TEXT: BoxStyle = { ...DEFAULT_THEME.styles.body, spaceAfter: 0 };
/** What mail programs lay under a message's own looks. */
const TEXT_LOOK: CssLook = { 'font-family': 'Arial, sans-serif', 'font-size': '14px', 'overflow-wrap': 'break-word' };

/** A body that fills the window would not fit on the page under the head. */
const CONTENT_HEIGHT: CssLook = { height: 'auto', 'min-height': '0px' };

/** Adds the message's sections, and then those of its attachments. */
export async function addMessage(document: Document, message: Message, reading: Reading): Promise<void> {
  const writer = new SectionWriter(document, reading);
  await writer.write(message, false);
  for (const section of writer.finish()) document.sections.push(section);
  await reading.context.attach(document, writer.attachments);
}

/** For a file that is one message. */
export async function buildDocument(message: Message, reading: Reading): Promise<Document> {
  refuseEncrypted(message);
  const document = { ...makeDocument([]), metadata: describeMessage(message) };
  await addMessage(document, message, reading);
  return document;
}

function describeMessage({ subject, date, from, sender, messageId, inReplyTo, ...people }: Message): Metadata {
  const some = (list: string[]): string[] | undefined => (list.length > 0 ? list : undefined);
  const [to, cc, bcc, replyTo] = [people.to, people.cc, people.bcc, people.replyTo].map(some);
  const author = from.join(', ') || undefined;
  const custom = compact({ from: author, sender, to, cc, bcc, replyTo, messageId, inReplyTo }) as Metadata['custom'];
  return compact({ title: subject || undefined, author, created: date?.instant, custom }) ?? {};
}

/** A message of which nothing can be read is no document. */
function refuseEncrypted({ body, attachments }: Message): void {
  const [first] = body;
  if (first?.type === 'encrypted' && body.length === 1 && attachments.length === 0)
    throw new ParseError('ENCRYPTED', describeEncryption(first.method));
}

function describeEncryption(method: string): string {
  return `The message is encrypted with ${method}. Open it in a mail program that has the key, and save it decrypted.`;
}

class SectionWriter {
  /** With those of the forwarded messages that are shown in place. */
  readonly attachments: AttachedFile[] = [];
  readonly #document: Document;
  readonly #reading: Reading;
  readonly #sections: Section[] = [];
  /** Blocks in the theme's looks that have no section yet. */
  #waiting: Block[] = [];
  /** Where among those the head of the last message starts. */
  #headStart: number | undefined;
  #pageCount = 0;

  constructor(document: Document, reading: Reading) {
    this.#document = document;
    this.#reading = reading;
  }

  async write(message: Message, isForwarded: boolean): Promise<void> {
    this.#headStart = this.#waiting.length;
    this.#add(writeHead(message, isForwarded));
    for (const file of message.attachments) this.attachments.push(file);
    for (const piece of message.body) {
      await this.#reading.context.checkpoint();
      await this.#writePiece(piece);
    }
  }

  finish(): Section[] {
    this.#flush();
    return this.#sections;
  }

  async #writePiece(piece: Piece): Promise<void> {
    const { context } = this.#reading;
    switch (piece.type) {
      case 'text':
        return this.#add(readPlainText(piece));
      case 'html':
      case 'rtf':
        return this.#addPage(piece);
      case 'picture': {
        const image: Image = { type: 'image', ...(piece.name && { alt: piece.name }) };
        if (context.images) image.asset = storeAsset(this.#document.assets, piece.asset);
        return this.#add([{ type: 'figure', image, style: { align: 'left' } }]);
      }
      case 'fields':
        return this.#add([{ type: 'quote', blocks: writeFields(piece.fields), style: { color: 'text' } }]);
      case 'message':
        return this.write(piece.message, true);
      case 'encrypted':
        return context.warn('MESSAGE_ENCRYPTED', describeEncryption(piece.method));
    }
  }

  #add(blocks: Block[]): void {
    for (const block of blocks) this.#waiting.push(block);
  }

  /** HTML or RTF, which is read as a document of its own, so that it prints as it would alone. */
  async #addPage({ type, source, find, attachmentMarks }: Page): Promise<void> {
    const { context, options } = this.#reading;
    const own = { css: options.css, encoding: options.encoding, attachmentMarks };
    const page = await context.parseWhole(type, source, own, loadFromContainer(find, context));
    showAsMail(page);
    const number = [this.#document.sections.length, this.#pageCount++];
    const prefix = number.some(Boolean) || page.styles ? `body${number.join('-')}-` : '';
    for (const section of adopt(this.#document, embedPictures(page, find, context), prefix)) this.#addSection(section);
  }

  /** Looks of its own need a section of their own. The head of their message goes along. */
  #addSection(section: Section): void {
    if (!section.page && !section.convention && !hasCssBoxes(section.blocks)) {
      this.#add(section.blocks);
      return;
    }
    const head = this.#waiting.splice(this.#headStart ?? this.#waiting.length);
    this.#flush();
    this.#sections.push({ ...section, blocks: [...keepThemed(head, section), ...section.blocks] });
  }

  #flush(): void {
    const last = this.#sections.at(-1);
    if (last) last.blocks = last.blocks.concat(keepThemed(this.#waiting, last));
    else if (this.#waiting.length > 0) this.#sections.push({ blocks: this.#waiting });
    this.#waiting = [];
    this.#headStart = undefined;
  }
}

/** Among CSS boxes, the blocks lie beside the page's body and not in it, in a box that keeps the theme's looks. */
function keepThemed(blocks: Block[], section: Section): Block[] {
  const root = section.blocks.find(({ css }) => css)?.css?.[0];
  if (blocks.length === 0 || !root) return blocks;
  const [first] = blocks;
  // Word's heading styles are taken from the page, and the subject is not to look like those.
  const lead = first.type === 'heading' ? [{ ...first, style: { ...THEMED_SUBJECT, ...first.style } }] : [];
  const themed: Block = { type: 'box', blocks: blocks.slice(lead.length), style: THEMED_TEXT };
  const holder: CssBox = { id: 0, tag: 'header', look: { display: 'block', 'margin-bottom': '8px' } };
  return [...lead, { type: 'box', css: [root, holder], blocks: [themed] }];
}

/** A message is shown in a pane under its head. It has no paper of its own, and no named pages to start. */
function showAsMail(page: Document): void {
  for (const { page: setup } of page.sections) {
    delete setup?.width;
    delete setup?.height;
  }
  const boxes = new Set<CssBox>();
  walkBoxed(page, ({ css }) => css?.forEach(boxes.add, boxes));
  for (const box of boxes) if ('page' in box.look) box.look = { ...box.look, page: 'auto' };
  const [root, body] = ['html', 'body'].map((name) => [...boxes].find(({ tag }) => tag === name));
  if (!root || !body) return;
  // The background of a page would also lie behind the head, which could not be read on a dark one.
  const entries = Object.entries(root.look);
  const background = Object.fromEntries(entries.filter(([name]) => name.startsWith('background')));
  const rest = Object.fromEntries(entries.filter(([name]) => !(name in background)));
  body.look = { ...background, ...body.look, ...CONTENT_HEIGHT };
  const hasBackground = Object.keys(body.look).some((name) => name.startsWith('background'));
  root.look = { ...TEXT_LOOK, ...rest, ...CONTENT_HEIGHT, ...(hasBackground && { 'background-color': '#ffffff' }) };
}

function writeHead(message: Message, isForwarded: boolean): Block[] {
  const { subject, from, sender, replyTo, to, cc, bcc, date, fields, attachments } = message;
  const lines = writeFields([
    ['From', from.join(', ')],
    ['Sent by', sender],
    ['Reply to', replyTo.join(', ') === from.join(', ') ? undefined : replyTo.join(', ')],
    ['To', to.join(', ')],
    ['Cc', cc.join(', ')],
    ['Bcc', bcc.join(', ')],
    ['Date', date?.text],
    ...fields,
    ['Attachments', attachments.map(({ name }) => name).join(', ')],
  ]);
  const title: Heading = {
    type: 'heading',
    level: isForwarded ? 2 : 1,
    runs: [textRun(`${isForwarded ? 'Forwarded: ' : ''}${subject || '(no subject)'}`)],
    style: { size: isForwarded ? FORWARDED_SUBJECT_SIZE : SUBJECT_SIZE },
  };
  return message.body.length > 0 ? [title, ...lines, { type: 'rule', style: { spaceBefore: 2 } }] : [title, ...lines];
}

function writeFields(fields: Field[]): Block[] {
  const runs = fields.flatMap(([label, value]): Run[] => {
    if (!value) return [];
    const written = runsOfLines(` ${value}`).flatMap(linkAddresses);
    return [{ type: 'lineBreak' }, textRun(`${label}:`, { bold: true }), ...written];
  });
  return runs.length > 0 ? [{ type: 'paragraph', runs: runs.slice(1), style: { size: HEAD_SIZE } }] : [];
}

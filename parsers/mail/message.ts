// A message as a mail program shows it, whether it was stored as MIME or by Outlook.
import type { AttachedFile } from '../../src/contract/attachments.js';
import type { HostContext, PageSource } from '../../src/contract/format.js';
import type { Asset, Run } from '../../src/model/document.js';
import type { FindFile } from '../../src/pictures/linked.js';
import type { MailDate } from './dates.js';
import type { MailParseOptions } from './options.js';

export type Field = [label: string, value: string | undefined];

export interface Envelope {
  subject?: string;
  /** Each person is written as `Name <address>`, or as whichever of the two is known. */
  from: string[];
  /** Who sent it on the author's behalf. */
  sender?: string;
  replyTo: string[];
  to: string[];
  cc: string[];
  bcc: string[];
  date?: MailDate;
  messageId?: string;
  inReplyTo?: string;
}

export interface Message extends Envelope {
  /** Further lines of the head, such as the time and place of a meeting. */
  fields: Field[];
  body: Piece[];
  attachments: AttachedFile[];
}

/** A formatted body. */
export interface Page {
  type: 'html' | 'rtf';
  source: PageSource;
  find: FindFile;
  /** What stands at each place in RTF that is kept for an attachment. */
  attachmentMarks?: Run[][];
}

export type Piece =
  | { type: 'text'; text: string; flowed?: 'keepSpaces' | 'deleteSpaces' }
  | Page
  | { type: 'picture'; asset: Asset; name?: string }
  | { type: 'fields'; fields: Field[] }
  | { type: 'message'; message: Message }
  | { type: 'encrypted'; method: string };

export interface Reading {
  options: MailParseOptions;
  context: HostContext;
  /** How many messages this one is forwarded in. */
  depth: number;
}

export function writePerson(name: string | undefined, address: string | undefined): string {
  const bare = name?.trim().replace(/^'(.*)'$/, '$1');
  if (!address) return bare ?? '';
  return bare && bare !== address ? `${bare} <${address}>` : address;
}

export function reportSignature(context: HostContext): void {
  context.notice('SIGNATURE_UNCHECKED', 'The message has a digital signature, which was not checked.');
}

/** For a forwarded message that has no file name. */
export function nameAfterSubject(subject: string | undefined, extension: string): string {
  return `${subject?.replace(/[\\/]/g, '_').trim() || 'Message'}.${extension}`;
}

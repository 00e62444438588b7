import { asBuffer } from '../../src/codecs/bytes.js';
import { type Detection, PEEK_LENGTH } from '../../src/contract/detection.js';

type MailFormat = 'eml' | 'mbox' | 'mhtml';

/** The line before each message of a mailbox: a sender, and a date with a time. */
export const FROM_LINE: RegExp = /^From (?=[^\n]{0,300}\b\d?\d:\d\d\b)[^\n]{0,400}\n(?=[!-9;-~]{1,80}:|>From )/;
/** Apple Mail starts a file with the length of its message. */
export const EMLX_LENGTH: RegExp = /^(\d{1,10}) *\r?\n(?=[!-9;-~]{1,80}:)/;

/** That of Outlook's `winmail.dat`. */
export const TNEF_SIGNATURE = '\x78\x9f\x3e\x22';

const FIELD = /^([!-9;-~]+):(.*)/s;
/** Programs write these, and people who type a memo do not. */
const BY_PROGRAMS =
  /^(received|message-id|mime-version|return-path|delivered-to|dkim-signature|arc-seal|authentication-results|content-transfer-encoding|x-mailer|x-mozilla-status|x-unsent|x-ms-exchange-.*)$/;
const BY_ANYONE = ['from', 'to', 'cc', 'subject', 'date'];

export function detectMail(format: MailFormat): Detection {
  return {
    likeness: (start) => (findMailFormat(start) === format ? 'certain' : undefined),
    // A part that is sent unencoded makes the file look like binary data.
    isInside(bytes: Uint8Array): boolean {
      const start = asBuffer(bytes).subarray(0, PEEK_LENGTH);
      return start.includes(0) && findMailFormat(start.toString('latin1')) === format;
    },
  };
}

function findMailFormat(given: string): MailFormat | undefined {
  const start = given.trimStart();
  const fromLine = FROM_LINE.exec(start)?.[0];
  const fields = readFields(start.slice((fromLine ?? EMLX_LENGTH.exec(start)?.[0] ?? '').length));
  if (fromLine) return fields.size > 1 ? 'mbox' : undefined;
  if (isSavedPage(fields)) return 'mhtml';
  return isMessage(fields) ? 'eml' : undefined;
}

/** There are none unless every line up to the first empty one is part of a field. The last may be cut off. */
function readFields(start: string): Map<string, string> {
  const [head, body] = start.split(/\r?\n\r?\n|\r\r/, 2);
  const lines = head.split(/(?:\r?\n|\r(?!\n))(?![ \t])/);
  const found = lines.map((line) => FIELD.exec(line));
  if (body === undefined && !found.at(-1)) found.pop();
  return new Map(
    found.every((field) => field !== null) ? found.map(([, name, value]) => [name.toLowerCase(), value]) : [],
  );
}

/** A browser puts its own name where a message has its sender. */
function isSavedPage(fields: Map<string, string>): boolean {
  if (fields.has('to') || fields.has('received') || fields.get('from')?.includes('@')) return false;
  const type = fields.get('content-type') ?? '';
  return /multipart\/related/i.test(type) || (/text\/html/i.test(type) && fields.has('content-location'));
}

function isMessage(fields: Map<string, string>): boolean {
  const hasType = /^\s*(text|multipart|message|application)\//i.test(fields.get('content-type') ?? '');
  const byPrograms = [...fields.keys()].filter((name) => BY_PROGRAMS.test(name)).length + Number(hasType);
  const byAnyone = BY_ANYONE.filter((name) => fields.has(name));
  if (byPrograms > 0) return byPrograms > 1 || byAnyone.some((name) => name !== 'date');
  const hasAddress = (name: string): boolean => /\S@\S/.test(fields.get(name) ?? '');
  return hasAddress('from') && (hasAddress('to') || /\d:\d\d/.test(fields.get('date') ?? ''));
}

// Reads mail as MIME: headers in any charset, plain, flowed and HTML bodies, pictures, forwarded and signed messages,
// invitations, reports, `winmail.dat` and attachments.
import { errorMessage, LimitError, ParseError, RefolioError } from '../../src/contract/errors.js';
import type { HostContext, Source } from '../../src/contract/format.js';
import type { Document } from '../../src/model/document.js';
import { makeDocument } from '../../src/model/nodes.js';
import { splitMailbox, unescapeMessage, unwrapFile } from './mailbox.js';
import type { Message, Reading } from './message.js';
import { splitHead } from './mime/parts.js';
import { readMimeMessage } from './mime/read.js';
import type { MailParseOptions } from './options.js';
import { addMessage, buildDocument } from './sections.js';

const KNOWN_HEADER = /^(from|to|cc|subject|date|received|message-id|mime-version|content-type)$/;
/** Thunderbird's flag for a message that was deleted, and stays in the file until that is compacted. */
const DELETED = 0x8;

/** For one message and for a mailbox alike, since each is often named as the other. */
export async function parseMail(source: Source, options: MailParseOptions, context: HostContext): Promise<Document> {
  const reading = { options, context, depth: 0 };
  const bytes = unwrapFile(source.bytes);
  const messages = splitMailbox(bytes);
  if (messages.length > 1) return readMailbox(messages, reading);
  return buildDocument(await readMessage(messages[0] ? unescapeMessage(messages[0]) : bytes, reading), reading);
}

async function readMessage(bytes: Buffer, reading: Reading): Promise<Message> {
  if (![...splitHead(bytes).headers.keys()].some((name) => KNOWN_HEADER.test(name))) {
    throw new ParseError(
      'MALFORMED_INPUT',
      'This is not mail: it has no headers. It is damaged, or has the wrong name.',
    );
  }
  return readMimeMessage(bytes, reading);
}

async function readMailbox(messages: Buffer[], { options, context }: Reading): Promise<Document> {
  const document = makeDocument([]);
  let failure: unknown;
  for (const [index, bytes] of messages.entries()) {
    await context.checkpoint();
    const own = locate(context, `message ${index + 1}`);
    if (isDeleted(bytes)) {
      own.notice('MESSAGE_DELETED', 'A message that was deleted in the mail program was left out.');
      continue;
    }
    context.renewAllowance(bytes.length);
    try {
      const reading = { options, context: own, depth: 0 };
      await addMessage(document, await readMessage(unescapeMessage(bytes), reading), reading);
    } catch (error) {
      context.signal?.throwIfAborted();
      if (error instanceof RefolioError && !(error instanceof ParseError || error instanceof LimitError)) throw error;
      failure ??= error;
      own.warn('MESSAGE_UNREADABLE', `Message ${index + 1} cannot be read. ${errorMessage(error)}`);
    }
  }
  if (document.sections.length > 0) return document;
  throw failure ?? new ParseError('EMPTY_INPUT', 'Every message in the mailbox was deleted.');
}

function isDeleted(bytes: Buffer): boolean {
  return (Number.parseInt(splitHead(bytes).headers.get('x-mozilla-status')?.[0] ?? '', 16) & DELETED) !== 0;
}

function locate(context: HostContext, location: string): HostContext {
  return {
    ...context,
    warn: (code, message) => context.warn(code, message, { location }),
    notice: (code, message) => context.notice(code, message, { location }),
  };
}

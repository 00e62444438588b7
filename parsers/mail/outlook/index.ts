// Reads Outlook's items: messages with plain, HTML or RTF bodies, meetings, contacts and tasks, and their attachments.
import { asBuffer, hasSignature } from '../../../src/codecs/bytes.js';
import type { HostContext, Source } from '../../../src/contract/format.js';
import type { Document } from '../../../src/model/document.js';
import { TNEF_SIGNATURE } from '../detect.js';
import { readMimeMessage } from '../mime/read.js';
import type { MailParseOptions } from '../options.js';
import { buildDocument } from '../sections.js';
import { readMsgFile } from './msg-file.js';
import { readOutlookMessage } from './read.js';
import { readTnef } from './tnef.js';

export async function parseMsg({ bytes }: Source, options: MailParseOptions, context: HostContext): Promise<Document> {
  const reading = { options, context, depth: 0 };
  const item = hasSignature(bytes, TNEF_SIGNATURE)
    ? readTnef(asBuffer(bytes), context)
    : readMsgFile(bytes, context.limits);
  const message = await readOutlookMessage(item, reading, (mime) => readMimeMessage(mime, reading));
  return buildDocument(message, reading);
}

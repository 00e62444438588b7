import { htmlParseOptions } from '../../../parsers/html/options.js';
import { detectMail, TNEF_SIGNATURE } from '../../../parsers/mail/detect.js';
import { mailParseOptions } from '../../../parsers/mail/options.js';
import type { FormatRow, ParserSide } from '../format-row.js';

const mimeParser: ParserSide = {
  options: mailParseOptions,
  load: async () => (await import('../../../parsers/mail/index.js')).parseMail,
};

export const EML: FormatRow = {
  id: 'eml',
  name: 'E-mail',
  extensions: ['eml', 'emlx'],
  mediaType: 'message/rfc822',
  detection: detectMail('eml'),
  parser: mimeParser,
};

export const MBOX: FormatRow = {
  id: 'mbox',
  name: 'Mailbox',
  extensions: ['mbox', 'mbx'],
  mediaType: 'application/mbox',
  detection: detectMail('mbox'),
  parser: mimeParser,
};

export const MSG: FormatRow = {
  id: 'msg',
  name: 'Outlook message',
  extensions: ['msg', 'oft'],
  mediaType: 'application/vnd.ms-outlook',
  binary: true,
  detection: { signature: TNEF_SIGNATURE, streams: ['__properties_version1.0'], disguises: ['eml', 'mbox'] },
  parser: {
    options: mailParseOptions,
    load: async () => (await import('../../../parsers/mail/outlook/index.js')).parseMsg,
  },
};

export const MHTML: FormatRow = {
  id: 'mhtml',
  name: 'Web archive',
  extensions: ['mhtml', 'mht'],
  mediaType: 'multipart/related',
  detection: { ...detectMail('mhtml'), disguises: ['html'] },
  parser: {
    options: htmlParseOptions,
    load: async () => (await import('../../../parsers/mail/web-archive.js')).parseMhtml,
    loadFragment: async () => (await import('../../../parsers/mail/web-archive.js')).parseMhtmlFragment,
  },
};

// What `refolio pdf fields` and `refolio pdf info` print for people.
import type { FormField, PdfInfo } from '../pdf-tools/index.js';

type Line = [label: string, value: string | number | undefined];

function aligned(lines: Line[]): string {
  const shown = lines.filter(([, value]) => value !== undefined && value !== '');
  const width = shown.reduce((widest, [label]) => Math.max(widest, label.length), 0);
  // The file's own text must not steer the terminal.
  return shown.map(([label, value]) => `${`${label.padEnd(width)}  ${value}`.replace(/\p{Cc}+/gu, ' ')}\n`).join('');
}

export function describeFields(fields: FormField[]): string {
  return aligned(
    fields.map(({ name, type, value, label, options }) => {
      const details = [
        label && `(${label})`,
        options && `of ${options.map((option) => JSON.stringify(option)).join(', ')}`,
      ];
      return [name, [type.padEnd(9), JSON.stringify(value), ...details].filter(Boolean).join(' ')];
    }),
  );
}

export function describeInfo(info: PdfInfo): string {
  const { title, author, subject, keywords, language, created, modified } = info.metadata;
  const yesOrNo = (value: boolean): string => (value ? 'yes' : 'no');
  const denied = Object.entries(info.permissions).filter(([, isAllowed]) => !isAllowed);
  return aligned([
    ['Title', title],
    ['Author', author],
    ['Subject', subject],
    ['Keywords', keywords?.join(', ')],
    ['Language', language],
    ['Created', created],
    ['Modified', modified],
    ['Producer', info.producer],
    ['Version', info.version],
    ['Pages', info.pageCount],
    ['Page sizes', [...new Set(info.pages.map(({ width, height }) => `${width} x ${height} pt`))].join(', ')],
    ['Tagged', yesOrNo(info.tagged)],
    ['Signed', yesOrNo(info.signed)],
    ['Encrypted', yesOrNo(info.encrypted)],
    ['Denied', denied.map(([name]) => name).join(', ')],
    ['Form fields', info.fieldCount],
    [
      'Annotations',
      Object.entries(info.annotations)
        .map(([subtype, count]) => `${count} ${subtype}`)
        .join(', '),
    ],
    ['Attachments', info.attachments.join(', ')],
  ]);
}

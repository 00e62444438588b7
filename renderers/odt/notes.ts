import { escapeXml } from '../../src/codecs/xml/write.js';
import type { Line, WordNote } from '../../src/layout/word-processor/markup.js';
import type { Block, Note } from '../../src/model/document.js';
import { runsOfLines } from '../../src/model/nodes.js';
import { textOf } from '../../src/model/text.js';
import { element } from '../../src/office/opendocument/write/markup.js';
import type { OdtFile } from './file.js';
import { numberFormat, type RunWriter, resultXml } from './runs.js';

const KINDS = ['footnote', 'endnote'] as const;

export function noteXml({ note, number, style, label, write }: WordNote, line: Line, runs: RunWriter): string {
  const { kind, mark, author } = note;
  if (kind === 'comment') {
    const byline = author ? element('dc:creator', {}, escapeXml(author)) : '';
    return element('office:annotation', {}, byline + write('', note.blocks.flatMap(simplify)));
  }
  const citation = element('text:note-citation', { 'text:label': mark || undefined }, resultXml(label()));
  const content = citation + element('text:note-body', {}, write(''));
  const xml = element('text:note', { 'text:id': `${kind}${number}`, 'text:note-class': kind }, content);
  return runs.span(xml, style && { ...style, script: undefined }, line);
}

/** A comment holds only paragraphs and lists. */
function simplify(block: Block): Block[] {
  if (block.type === 'list') {
    return [{ ...block, items: block.items.map((item) => ({ ...item, blocks: item.blocks.flatMap(simplify) })) }];
  }
  if (block.type === 'quote' || block.type === 'box') return block.blocks.flatMap(simplify);
  if (block.type === 'paragraph' || block.type === 'heading') return [{ type: 'paragraph', runs: block.runs }];
  return block.type === 'table' ? [{ type: 'paragraph', runs: runsOfLines(textOf(block)) }] : [block];
}

export function repeatedMarkXml(kind: Note['kind'], number: number, label: string, { styles }: OdtFile): string {
  const target = { 'text:note-class': kind, 'text:reference-format': 'text', 'text:ref-name': `${kind}${number}` };
  const { id } = styles.character(kind === 'endnote' ? 'endnote reference' : 'footnote reference');
  return element('text:span', { 'text:style-name': id }, element('text:note-ref', target, resultXml(label)));
}

/** There is one way of counting for the whole file, so the first section's holds. */
export function notesConfigurationXml({ document, styles, context }: OdtFile): string {
  const configurations = KINDS.map((kind) => {
    const setup = document.sections[0][`${kind}s`];
    const { format = kind === 'endnote' ? 'lowerRoman' : 'decimal', start = 1, restart } = setup ?? {};
    const differs = document.sections.some((section) => section[`${kind}s`]?.format !== setup?.format);
    if ((differs || restart === 'section') && Object.values(document.notes).some((note) => note.kind === kind)) {
      context.notice(
        'NUMBERING_CHANGED',
        `OpenDocument numbers the ${kind}s of all sections in one run and one format.`,
      );
    }
    const { id } = styles.character(`${kind} reference`);
    return element('text:notes-configuration', {
      'text:note-class': kind,
      'text:citation-style-name': id,
      'text:citation-body-style-name': id,
      'text:default-style-name': styles.paragraph(`${kind} text`).id,
      'style:num-format': numberFormat(format, context),
      // Only the mark before the note's text has it.
      'style:num-suffix': '\u00a0',
      // It counts from 0.
      'text:start-value': Math.max(0, start - 1),
      'text:start-numbering-at': kind === 'footnote' && restart === 'page' ? 'page' : 'document',
    });
  });
  return configurations.join('');
}

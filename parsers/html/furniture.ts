// A running header or footer that is given as HTML, with the classes that Chromium fills in when it prints.
import type { HostContext } from '../../src/contract/format.js';
import type { Block, Document, Metadata, Run } from '../../src/model/document.js';
import { mapBlocks } from '../../src/model/map.js';
import { makeDocument } from '../../src/model/nodes.js';
import { parseMarkup } from './markup.js';
import { readPage } from './page.js';
import { surveyPage } from './survey.js';
import { append, createText, type Element, findAll, readClasses } from './tree.js';

const PLACEHOLDERS = new Map([
  ['pageNumber', '{page}'],
  ['totalPages', '{pages}'],
  ['title', '{title}'],
]);
const START = '<!doctype html><style>body { margin: 0 }</style>';

/** Its pictures and fonts go into `host`. */
export async function parseHtmlFurniture(html: string, host: Document, context: HostContext): Promise<Block[]> {
  const markup = await parseMarkup(START + html, context);
  for (const element of findAll(markup.root, ({ attrs }) => attrs.length > 0)) fillElement(element, host.metadata);
  const document = { ...makeDocument([{ blocks: [] }]), assets: host.assets };
  const reading = { markup, survey: surveyPage(markup.root), document, keepsTheme: false, isFurniture: true };
  const { blocks, reader } = await readPage(reading, context);
  document.sections[0].blocks = blocks;
  await reader.page.recorder?.finish(document, reader);
  if (document.fonts) host.fonts = [...(host.fonts ?? []), ...document.fonts];
  host.notes = { ...document.notes, ...host.notes };
  return mapBlocks(blocks, { run: (run) => fillRun(run, host.metadata.title ?? '') });
}

/** The date is the document's own, as the clock would make each output differ. */
function fillElement(element: Element, { modified, created }: Metadata): void {
  const date = (modified ?? created ?? '').split('T')[0];
  const [value] = readClasses(element).flatMap((name) => (name === 'date' ? date : (PLACEHOLDERS.get(name) ?? [])));
  if (value === undefined) return;
  element.childNodes = [];
  if (value) append(element, createText(value));
}

function fillRun(run: Run, title: string): Run | Run[] {
  if (run.type !== 'text' || !run.text.includes('{')) return run;
  const { type: _, text, link, ...looks } = run;
  return text
    .split(/(\{pages?\})/)
    .filter(Boolean)
    .map((part): Run => {
      if (part === '{page}' || part === '{pages}')
        return { type: 'field', field: part === '{page}' ? 'page' : 'pageCount', ...looks };
      return { ...run, text: part.replaceAll('{title}', () => title) };
    });
}

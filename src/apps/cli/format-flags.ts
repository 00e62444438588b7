// The flags that stand for a parser's or a renderer's options.
import { type Command, Option } from 'commander';
import type { WritableFormat } from '../../core/format-table.js';
import { type OptionShapes, parserOptionShapes, setAtPath, setFromText } from '../../core/option-paths.js';
import { fileBytes, fileJson, fileText, positiveNumber, repeated, wholeNumber } from './flag-values.js';
import { UsageError } from './terminal.js';

interface FormatFlag {
  flag: string;
  help: string;
  /** The option's path, where it is not the flag's name in camel case. */
  option?: string;
  read?: (text: string, earlier: never) => unknown;
  /** What a flag without a value sets, where that is not `true`. */
  sets?: unknown;
}

function joinedSheets(path: string, earlier = ''): string {
  return `${earlier}${fileText(path)}\n`;
}

function fontFiles(path: string, earlier: Uint8Array[] = []): Uint8Array[] {
  return [...earlier, fileBytes(path)];
}

function nameOrNumber(text: string): string | number {
  return /^\d+$/.test(text) ? Number(text) : text;
}

const READING: FormatFlag[] = [
  { flag: '--pages <ranges>', help: 'pages of a PDF to read, or pages to picture, such as 1-3,7' },
  { flag: '--password <password>', help: 'password of a PDF' },
  { flag: '--ocr', help: 'read scanned pages and pictures (needs tesseract.js)' },
  { flag: '--positions', help: 'say where on its page each block and row of a PDF stands' },
  { flag: '--sheet <sheet>', help: 'one sheet of a workbook, by name or number', read: nameOrNumber },
  { flag: '--hidden', help: 'read hidden sheets and slides too' },
  { flag: '--comments', help: 'keep the comments of a document or presentation' },
  { flag: '--no-speaker-notes', help: "leave out a presentation's notes" },
  { flag: '--tracked-changes <how>', help: 'accept (the default) or reject' },
  { flag: '--attachments', help: 'convert the files attached to a mail or a PDF too' },
  { flag: '--main-content', help: "keep a web page's article and leave its menus" },
  { flag: '--css <file>', help: 'style sheet for HTML or Markdown (repeatable)', read: joinedSheets },
  { flag: '--encoding <name>', help: 'encoding of a text file' },
  { flag: '--delimiter <character>', help: 'separator of a CSV file' },
  { flag: '--no-images', help: 'skip picture data' },
];

const WRITING: FormatFlag[] = [
  { flag: '--toc', help: 'add a table of contents' },
  { flag: '--page-size <size>', help: 'A4, Letter, "100mm x 150mm" and the like', option: 'page.size' },
  { flag: '--landscape', help: 'turn the pages', option: 'page.orientation', sets: 'landscape' },
  { flag: '--margins <length>', help: 'page margins, such as 2cm', option: 'page.margins' },
  { flag: '--columns <number>', help: 'columns of text on a page', option: 'page.columns', read: wholeNumber },
  { flag: '--header <text>', help: 'running header, with {page}, {pages} and {title}' },
  { flag: '--footer <text>', help: 'running footer, likewise' },
  { flag: '--watermark <text>', help: 'text across each page' },
  { flag: '--letterhead <file>', help: 'PDF to put behind the pages', read: fileBytes },
  { flag: '--theme <file>', help: 'JSON file of fonts, palette and styles', read: fileJson },
  { flag: '--font <file>', help: 'TTF, OTF or TTC file (repeatable)', option: 'fonts', read: fontFiles },
  { flag: '--conformance <standard>', help: 'pdf/a-2b or pdf/ua-1' },
  { flag: '--reference-doc <file>', help: 'DOCX whose styles and page set-up to use', read: fileBytes },
  { flag: '--cover <file>', help: 'picture for the cover of an EPUB', read: fileBytes },
  { flag: '--fragment', help: 'HTML without the page around it' },
  { flag: '--headers-and-footers', help: 'keep them in a format without pages' },
  { flag: '--chunk-size <characters>', help: 'largest chunk; default: 2000', option: 'maxSize', read: wholeNumber },
  { flag: '--chunk-min-size <characters>', help: 'smallest chunk', option: 'minSize', read: wholeNumber },
  { flag: '--chunk-overlap <characters>', help: 'text to repeat after a cut', option: 'overlap', read: wholeNumber },
  { flag: '--compact-tables', help: 'write merged tables as pipes too', option: 'complexTables', sets: 'compact' },
  { flag: '--dpi <number>', help: 'resolution of PNG or JPEG pages', read: positiveNumber },
  { flag: '--width <pixels>', help: 'width of PNG or JPEG pages', read: wholeNumber },
];

type Options = Record<string, unknown>;

export function addFormatFlags(command: Command): Command {
  command.optionsGroup('Reading:');
  for (const flag of READING) command.addOption(buildOption(flag));
  command.option('--parse <name=value>', 'any other option of the parser (repeatable)', repeated);
  command.optionsGroup('Writing:');
  command.option('--chunks', 'write JSON Lines of Markdown chunks, for search and language models');
  for (const flag of WRITING) command.addOption(buildOption(flag));
  return command.option('--render <name=value>', 'any other option of the renderer (repeatable)', repeated);
}

/** Chunks hold Markdown, so `-t md` goes with `--chunks`. */
export function chosenFormat(command: Command): string | undefined {
  const { to, chunks } = command.opts<{ to?: string; chunks?: boolean }>();
  if (!chunks) return to;
  if (to !== undefined && !['md', 'chunks', 'jsonl'].includes(to))
    throw new UsageError(`--chunks cannot be written as ${to}.`);
  return 'chunks';
}

function buildOption({ flag, help, read }: FormatFlag): Option {
  const option = new Option(flag, help);
  return read ? option.argParser<unknown>((text, earlier) => read(text, earlier as never)) : option;
}

export function readFormatOptions(command: Command, target: WritableFormat): { parse: Options; render: Options } {
  const parse = gather(command, READING);
  const render = gather(command, WRITING, target);
  // For pictures, `--pages` picks among the pages that come out, whatever the input is.
  if (parse.pages !== undefined && target.renderer.options?.pages) {
    render.pages = parse.pages;
    delete parse.pages;
  }
  return {
    parse: assign(parse, command.getOptionValue('parse'), parserOptionShapes()),
    render: assign(render, command.getOptionValue('render'), target.renderer.options),
  };
}

function gather(command: Command, flags: FormatFlag[], target?: WritableFormat): Options {
  const options: Options = {};
  for (const flag of flags) {
    const option = buildOption(flag);
    const name = option.attributeName();
    if (command.getOptionValueSource(name) !== 'cli') continue;
    const path = flag.option ?? name;
    const known = target?.renderer.options;
    if (known && !known[path.split('.')[0]])
      throw new UsageError(`${option.long} does not apply to ${target.name} output.`);
    setAtPath(options, path, flag.sets ?? command.getOptionValue(name));
  }
  return options;
}

/** Adds `name=value` pairs. A name alone means `true`. */
export function assign(options: Options, pairs: string[] = [], shapes?: OptionShapes): Options {
  for (const pair of pairs) {
    const [path, ...value] = pair.split('=');
    if (value.length === 0) setAtPath(options, path, true);
    else setFromText(options, path, value.join('='), shapes);
  }
  return options;
}

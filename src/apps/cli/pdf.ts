import { dirname } from 'node:path';
import type { Command } from 'commander';
import type { Input } from '../../core/input.js';
import type { ConvertResult } from '../../core/result.js';
import {
  decrypt,
  encrypt,
  fields,
  fill,
  flatten,
  info,
  merge,
  type PdfToolOptions,
  split,
  stamp,
} from '../pdf-tools/index.js';
import { addReportingFlags, type CommonFlags, readCommonOptions } from './common-flags.js';
import {
  anyNumber,
  commaSeparated,
  fileBytes,
  fileJson,
  positiveNumber,
  repeated,
  wholeNumber,
} from './flag-values.js';
import { deliver, deliverNumbered, inputAt, type OutputFlags } from './pdf-files.js';
import { describeFields, describeInfo } from './pdf-reports.js';
import { asUsage, newCommand, writeResult } from './terminal.js';

/** Most flags have the name of their option, and the tools check them. */
interface Flags extends OutputFlags, CommonFlags {
  debug?: boolean;
  json?: boolean;
  type?: string[];
  font?: string[];
  deny?: string[];
  pageNumbers?: boolean;
}

const PAGES = ['--pages <ranges>', 'the pages to work on, such as 1-3,7'] as const;
const FONT = ['--font <file>', 'TTF, OTF or TTC file for further scripts (repeatable)', repeated] as const;

const EXAMPLES = `
Examples:
  refolio pdf merge cover.docx report.pdf -o all.pdf
  refolio pdf split all.pdf --pages 1-3 --pages 4- -o part.pdf
  refolio pdf fill form.pdf values.json | refolio pdf flatten - -o flat.pdf
  refolio pdf stamp all.pdf --text "Draft" -o draft.pdf
  refolio pdf encrypt all.pdf --password secret --deny copy -o locked.pdf`;

export function pdfCommand(): Command {
  const pdf = newCommand('refolio pdf', 'Works on PDFs that exist, and keeps their pages as they are.');
  addMerge(pdf);
  addSplit(pdf);
  addStamp(pdf);
  changingVerb(pdf, 'flatten', 'burn annotations and form fields into the pages', flatten)
    .option('--type <subtypes>', 'only these, such as Highlight,Stamp; default: all but Link', commaSeparated)
    .option('--forms-only', 'only form fields')
    .option(...PAGES)
    .option(...FONT);
  reportingVerb(pdf, 'fields', "list a form's fields", fields, describeFields);
  changingVerb(pdf, 'fill', "set a form's fields", (input, options, [values]) =>
    fill(input, asUsage(() => fileJson(values)) as never, options),
  )
    .argument('<values>', 'JSON file of values by field name')
    .option(...FONT);
  changingVerb(pdf, 'encrypt', 'lock a PDF with AES-256', encrypt)
    .option('--user-password <password>', 'opens the output; default: --password')
    .option('--owner-password <password>', 'opens it with every permission')
    .option('--deny <permissions>', 'any of print,copy,modify,annotate,fillForms,assemble', commaSeparated);
  changingVerb(pdf, 'decrypt', 'remove the lock of a PDF', decrypt);
  reportingVerb(pdf, 'info', 'describe a PDF', info, describeInfo);
  return pdf.addHelpText('after', EXAMPLES);
}

function addMerge(pdf: Command): void {
  writingVerb(pdf, 'merge', 'join files of any readable format')
    .argument('<inputs...>', 'the files, in order')
    .action(async (paths: string[], flags: Flags) => {
      const options = readOptions(flags);
      const parts = [];
      for (const path of paths) {
        parts.push({ content: await inputAt(path, options), baseDir: path === '-' ? undefined : dirname(path) });
      }
      await deliver(await merge(parts, options), paths, flags);
    });
}

function addSplit(pdf: Command): void {
  writingVerb(pdf, 'split', 'cut a PDF into parts, by default one for each page')
    .argument('<input>', 'the PDF, or "-" for standard input')
    .option('--pages <ranges>', 'the pages of one part, such as 1-3,7 (repeatable)', repeated)
    .option('--every <count>', 'pages in each part', wholeNumber)
    .action(async (path: string, { pages, ...flags }: Flags & { pages?: string[] }) => {
      const options = readOptions(flags);
      const parts = await split(await inputAt(path, options), { ...options, parts: pages });
      await (pages?.length === 1 ? deliver(parts[0], [path], flags) : deliverNumbered(parts, path, flags));
    });
}

function addStamp(pdf: Command): void {
  changingVerb(pdf, 'stamp', 'draw text, page numbers or another PDF on the pages', stamp)
    .option('--text <text>', 'text, with {page} and {pages}')
    .option('--page-numbers', 'the same as --text "{page} / {pages}"')
    .option('--pdf <file>', 'a PDF, whose last page repeats', fileBytes)
    .option('--position <place>', 'center, top, bottom, top-left, top-right, bottom-left or bottom-right')
    .option('--margin <length>', "distance from the page's edges, such as 1cm")
    .option('--size <points>', 'size of the text', positiveNumber)
    .option('--color <colour>', 'colour of the text, as in CSS')
    .option('--opacity <share>', 'from 0 to 1', anyNumber)
    .option('--angle <degrees>', 'of text in the centre; default: diagonal', anyNumber)
    .option('--behind', "draw under the page's content")
    .option(...PAGES)
    .option(...FONT);
}

function verb(pdf: Command, name: string, description: string): Command {
  return addReportingFlags(
    pdf.command(name).description(description).option('--password <password>', 'opens a locked PDF'),
  );
}

function writingVerb(pdf: Command, name: string, description: string): Command {
  return verb(pdf, name, description).option('-o, --output <file>', 'the file to write; without it, standard output');
}

function changingVerb(
  pdf: Command,
  name: string,
  description: string,
  tool: (input: Input, options: PdfToolOptions, furtherPaths: string[]) => Promise<ConvertResult>,
): Command {
  const command = writingVerb(pdf, name, description).argument('<input>', 'the PDF, or "-" for standard input');
  return command.action(async () => {
    const [path, ...further] = command.args;
    const flags = command.opts<Flags>();
    const options = readOptions(flags);
    await deliver(await tool(await inputAt(path, options), options, further), command.args, flags);
  });
}

function reportingVerb<Report>(
  pdf: Command,
  name: string,
  description: string,
  tool: (input: Input, options: PdfToolOptions) => Promise<Report>,
  describe: (report: Report) => string,
): void {
  verb(pdf, name, description)
    .argument('<input>', 'the PDF, or "-" for standard input')
    .option('--json', 'print JSON')
    .action(async (path: string, flags: Flags) => {
      const options = readOptions(flags);
      const report = await tool(await inputAt(path, options), options);
      await writeResult(flags.json ? `${JSON.stringify(report, undefined, 2)}\n` : describe(report));
    });
}

function readOptions(flags: Flags): PdfToolOptions {
  const {
    output: _output,
    quiet: _quiet,
    debug: _debug,
    json: _json,
    limit: _limit,
    type,
    font,
    deny,
    pageNumbers,
    ...named
  } = flags;
  const renamed = {
    types: type,
    fonts: font,
    permissions: deny && Object.fromEntries(deny.map((name) => [name, false])),
    text: pageNumbers && '{page} / {pages}',
  };
  return { ...renamed, ...named, limits: readCommonOptions(flags).limits };
}

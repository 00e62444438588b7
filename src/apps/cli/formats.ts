import type { Command } from 'commander';
import { loadPipeline } from '../../core/config-file.js';
import { newCommand, writeResult } from './terminal.js';

export function formatsCommand(): Command {
  return newCommand('refolio formats', 'Lists the formats that are read and written.')
    .option('--json', 'print the list as JSON')
    .option('--config <file>', 'module that exports { formats, transforms, defaults }')
    .action(printFormats);
}

async function printFormats(flags: { json?: boolean; config?: string }): Promise<void> {
  const formats = (await loadPipeline(flags.config)).table.describe();
  if (flags.json) return writeResult(`${JSON.stringify(formats, undefined, 2)}\n`);
  const rows = formats.map(({ id, name, read, write, extensions }) => [
    id,
    name,
    read ? 'yes' : '-',
    write ? 'yes' : '-',
    extensions.map((extension) => `.${extension}`).join(' '),
  ]);
  return writeResult(aligned([['ID', 'FORMAT', 'READ', 'WRITE', 'EXTENSIONS'], ...rows]));
}

function aligned(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map((row) => row.map((text, column) => text.padEnd(widths[column])).join('  '));
  return lines.map((line) => `${line.trimEnd()}\n`).join('');
}

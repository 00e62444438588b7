import { Command } from 'commander';
import { errorMessage, FileError } from '../../contract/errors.js';
import type { Warning } from '../../contract/warnings.js';

/** More would not fit on a line. */
const MOST_NAMED_PAGES = 12;

/** The command line itself is wrong. */
export class UsageError extends Error {}

/** Ends a command that has reported its own failures. */
export class CommandFailed extends Error {}

export function newCommand(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .exitOverride()
    .configureOutput({ outputError: (text: string): void => printLine(text.trim().replace(/^error:/, 'refolio:')) })
    .helpOption('-h, --help', 'show this help');
}

/** To standard error. Messages quote documents, whose control characters must not reach the terminal. */
export function printLine(text: string): void {
  process.stderr.write(`${text.replace(/\p{Cc}+/gu, ' ')}\n`);
}

export function printWarnings(warnings: Warning[]): void {
  for (const { message, page, pages, location, count, loss } of warnings) {
    const details = [pages ? namePages(pages) : page && `page ${page}`, location, count > 1 && `${count} times`].filter(
      Boolean,
    );
    printLine(
      `refolio: ${loss ? 'warning' : 'note'}: ${message}${details.length > 0 ? ` (${details.join(', ')})` : ''}`,
    );
  }
}

function namePages(pages: number[]): string {
  const rest = pages.length - MOST_NAMED_PAGES;
  return `pages ${pages.slice(0, MOST_NAMED_PAGES).join(', ')}${rest > 0 ? ` and ${rest} more` : ''}`;
}

/** A reader that stops early, as `head` does, is no failure. */
export function writeResult(content: Uint8Array | string): Promise<void> {
  return new Promise((resolve, reject) => {
    // The callback below gets the error too; without a listener it would be thrown.
    process.stdout.once('error', () => undefined);
    process.stdout.write(content, (cause?: NodeJS.ErrnoException | null) => {
      if (!cause || cause.code === 'EPIPE') resolve();
      else reject(new FileError('FILE_UNWRITABLE', `The output cannot be written: ${errorMessage(cause)}.`, { cause }));
    });
  });
}

/** A format that the command line names wrongly is wrong usage, not a failed conversion. */
export function asUsage<T>(lookUp: () => T): T {
  try {
    return lookUp();
  } catch (cause) {
    throw new UsageError(errorMessage(cause), { cause });
  }
}

/** Resolves at the first SIGTERM or SIGINT. A second one then ends the process at once, as usual. */
export function askedToStop(): Promise<void> {
  return new Promise((resolve) => {
    function stop(): void {
      process.off('SIGTERM', stop).off('SIGINT', stop);
      resolve();
    }
    process.on('SIGTERM', stop).on('SIGINT', stop);
  });
}

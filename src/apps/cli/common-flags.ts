import type { Command } from 'commander';
import type { CommonOptions } from '../../core/options.js';
import { repeated } from './flag-values.js';
import { assign } from './format-flags.js';

export interface CommonFlags {
  config?: string;
  limit?: string[];
  allowOrigin?: string[];
  strict?: boolean;
  quiet?: boolean;
  baseDir?: string;
}

/** The flags of every command that converts. */
export function addCommonFlags(command: Command): Command {
  command
    .option('--config <file>', 'module that exports { formats, transforms, defaults }')
    .option('--allow-origin <origin>', 'fetch pictures and style sheets from there (repeatable)', repeated);
  return addReportingFlags(command);
}

/** What stops a command, and how much it says. */
export function addReportingFlags(command: Command): Command {
  return command
    .option('--limit <name=number>', 'change a limit, such as inputBytes=1e9 (repeatable)', repeated)
    .option('--strict', 'fail rather than lose any content')
    .option('-q, --quiet', 'show errors only')
    .option('--debug', 'show stack traces');
}

export function readCommonOptions(flags: CommonFlags): CommonOptions {
  return {
    strict: flags.strict,
    baseDir: flags.baseDir,
    limits: assign({}, flags.limit),
    remote: flags.allowOrigin && { allow: flags.allowOrigin },
  };
}

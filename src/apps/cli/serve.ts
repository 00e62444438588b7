import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type Command, Option } from 'commander';
import { errorMessage } from '../../contract/errors.js';
import { loadPipeline } from '../../core/config-file.js';
import { createHandler } from '../server/handler.js';
import { toNodeListener } from '../server/node-listener.js';
import { readCommonOptions } from './common-flags.js';
import { wholeNumber } from './flag-values.js';
import { addPoolFlags, type PoolFlags, readPoolOptions } from './pool-flags.js';
import { askedToStop, CommandFailed, newCommand, printLine } from './terminal.js';

interface ServeFlags extends PoolFlags {
  port: number;
  host: string;
  token?: string;
  maxQueue?: number;
}

const EXAMPLES = `
Examples:
  refolio serve --port 3000
  curl --data-binary @report.docx "localhost:3000/convert?to=pdf" -o report.pdf`;

export function serveCommand(): Command {
  const command = newCommand('refolio serve', 'Converts over HTTP, and serves a page to try it on.')
    .option('-p, --port <number>', 'the port; 0 picks a free one', wholeNumber, 3000)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .addOption(new Option('--token <token>', 'bearer token that requests must send').env('REFOLIO_TOKEN'))
    .option('--max-queue <count>', 'requests that may wait before others get a 503', wholeNumber)
    .addHelpText('after', EXAMPLES)
    .action(runServer);
  return addPoolFlags(command);
}

async function runServer(flags: ServeFlags): Promise<void> {
  const { limits, remote, strict } = readCommonOptions(flags);
  const { token, maxQueue } = flags;
  await loadPipeline(flags.config);
  const handler = createHandler({ ...readPoolOptions(flags), limits, remote, strict, token, maxQueue });
  const server = createServer(toNodeListener(handler));
  const stopping = askedToStop();
  const drain = drainer(server);
  await listen(server, flags);
  await stopping;
  await drain();
  await handler.close();
}

async function listen(server: Server, { port, host, quiet, token }: ServeFlags): Promise<void> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    printLine(`refolio: The server cannot listen (${errorMessage(error)}). Choose another --port or --host.`);
    throw new CommandFailed();
  }
  if (quiet) return;
  const { address, family, port: bound } = server.address() as AddressInfo;
  printLine(`Listening on http://${family === 'IPv6' ? `[${address}]` : address}:${bound}`);
  const isLoopback = address.startsWith('127.') || address === '::1';
  if (!isLoopback && token === undefined) printLine('refolio: warning: Anyone who reaches it can use it. Set --token.');
}

/** Gives a function that takes no more connections, answers the requests in hand, and then ends every connection. */
function drainer(server: Server): () => Promise<void> {
  const open = new Set<ServerResponse>();
  server.on('request', (_: IncomingMessage, response: ServerResponse) => {
    if (!server.listening) response.shouldKeepAlive = false;
    open.add(response);
    response.on('close', () => open.delete(response));
  });
  return async () => {
    server.close();
    for (const response of open) response.shouldKeepAlive = false;
    for (const response of open) await once(response, 'close');
    server.closeAllConnections();
  };
}

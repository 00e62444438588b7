import type { IncomingMessage, ServerResponse } from 'node:http';
import { failureResponse, HttpError } from './failures.js';

export type NodeListener = (incoming: IncomingMessage, outgoing: ServerResponse) => Promise<void>;

/** Fits a handler of web requests to `node:http` and Express. A client that leaves aborts its request's signal. */
export function toNodeListener(handler: (request: Request) => Promise<Response>): NodeListener {
  return async (incoming, outgoing) => {
    const departure = new AbortController();
    outgoing.on('close', () => {
      if (!outgoing.writableFinished) departure.abort();
    });
    const response = await respond(handler, incoming, departure.signal).catch(failureResponse);
    const body = Buffer.from(await response.arrayBuffer());
    if (departure.signal.aborted) return;
    outgoing.writeHead(response.status, { ...Object.fromEntries(response.headers), 'content-length': body.length });
    outgoing.end(body);
    // A client that is still sending would not read the answer if the socket closed under it.
    incoming.resume();
  };
}

async function respond(
  handler: (request: Request) => Promise<Response>,
  incoming: IncomingMessage,
  signal: AbortSignal,
): Promise<Response> {
  const request = toRequest(incoming, signal);
  const response = await handler(request);
  // A request that is collected stops following its signal, so it is kept in use until here.
  request.signal.throwIfAborted();
  return response;
}

function toRequest(incoming: IncomingMessage, signal: AbortSignal): Request {
  const { method = 'GET', url = '/' } = incoming;
  const hasBody = method !== 'GET' && method !== 'HEAD';
  const headers = Object.entries(incoming.headers).map(([name, value]): [string, string] => [name, String(value)]);
  try {
    return new Request(`http://localhost${url}`, {
      method,
      headers,
      signal,
      duplex: 'half',
      body: hasBody ? streamBody(incoming) : null,
    });
  } catch {
    throw new HttpError(400, 'BAD_REQUEST', 'The request is malformed.');
  }
}

/** Read only on demand, and left open when the reader gives up, so that the refusal can still be sent. */
function streamBody(incoming: IncomingMessage): ReadableStream<Uint8Array> {
  const chunks = incoming.iterator({ destroyOnReturn: false });
  const source = {
    async pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    async cancel(): Promise<void> {
      await chunks.return?.();
      incoming.resume();
    },
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}

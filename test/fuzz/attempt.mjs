// The thread that converts damaged inputs. It answers with a fault, or with nothing.
import { parentPort } from 'node:worker_threads';
import { parse, RefolioError, render, validate } from '../../dist/index.js';

async function faultOf({ bytes, from, to }) {
  let document;
  try {
    document = await parse(bytes, { from, parse: { attachments: true } });
  } catch (error) {
    return error instanceof RefolioError ? undefined : `reading threw ${error?.stack}`;
  }
  try {
    validate(document);
    await render(document, to);
  } catch (error) {
    // Whatever was read must be a valid document, which every renderer can write within the limits.
    const isTooLarge = error?.code === 'LIMIT_EXCEEDED' || /that this format holds/.test(error?.message);
    if (!isTooLarge) return `writing ${to} threw ${error?.cause?.stack ?? error?.stack}`;
  }
}

parentPort.on('message', async (input) => parentPort.postMessage(await faultOf(input)));

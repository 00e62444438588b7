// Reads what a request to convert asks for.

import { OptionError } from '../../contract/errors.js';
import { enforceLimit, type Limits } from '../../contract/limits.js';
import { readStream } from '../../core/input.js';
import { setAtPath, valueOfText } from '../../core/option-paths.js';
import type { CallOptions } from '../../core/options.js';
import { suggest } from '../../model/shape.js';
import { HttpError } from './failures.js';

export interface Upload {
  name?: string;
  content: Uint8Array;
}

const PARAMETERS = ['to', 'from', 'strict', 'filename'];
/** The options that can name a file on the server. */
const OPERATORS_OWN = /^render\.fonts(\.|$)/;

export function optionsOfQuery(query: URLSearchParams): CallOptions & { to: string } {
  const options: Record<string, unknown> = {};
  for (const [name, value] of query) {
    if (OPERATORS_OWN.test(name)) throw new OptionError(`A request cannot set ${name}.`);
    if (/^(parse|render)\./.test(name)) setAtPath(options, name, valueOfText(value));
    else if (!PARAMETERS.includes(name))
      throw new OptionError(`The parameter "${name}" is not known.${suggest(name, PARAMETERS)}`);
  }
  const to = query.get('to');
  if (!to) throw new OptionError('Name the format to write, as in /convert?to=pdf.');
  const strict = query.has('strict') && !['false', '0'].includes(query.get('strict') ?? '');
  return { ...options, to, from: query.get('from') || undefined, strict: strict || undefined };
}

/** The raw body, or the field `file` of a form. */
export async function readUpload(request: Request, limits: Limits): Promise<Upload> {
  enforceLimit(limits, 'inputBytes', Number(request.headers.get('content-length')));
  const body = request.body ? await readStream(request.body, limits, request.signal) : new Uint8Array();
  const type = request.headers.get('content-type') ?? '';
  if (!/^multipart\/form-data/i.test(type)) return { content: body };
  const form = await new Response(body, { headers: { 'content-type': type } }).formData().catch(() => {
    throw new HttpError(400, 'BAD_REQUEST', 'The multipart body is malformed.');
  });
  const file = form.get('file');
  if (file === null) throw new HttpError(400, 'BAD_REQUEST', 'The form has no field named "file".');
  if (typeof file === 'string') return { content: Buffer.from(file) };
  return { name: file.name, content: new Uint8Array(await file.arrayBuffer()) };
}

import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { errorMessage, OptionError } from '../contract/errors.js';
import { isRecord } from '../model/shape.js';
import { createPipeline } from './converter.js';
import type { Pipeline } from './pipeline.js';

/** `path` names a module whose default export is what `createConverter` takes. */
export async function loadPipeline(path: string | undefined): Promise<Pipeline> {
  if (path === undefined) return createPipeline({});
  const module: { default?: unknown } = await import(pathToFileURL(resolve(path)).href).catch((cause: unknown) => {
    throw new OptionError(`The configuration ${path} cannot be loaded: ${errorMessage(cause)}`, { cause });
  });
  if (isRecord(module.default)) return createPipeline(module.default);
  throw new OptionError(`The configuration ${path} must export { formats, transforms, defaults } as its default.`);
}

// Puts the files of an archive in its place, as if it were a folder of the same name.
import { extname, join } from 'node:path';
import { RefolioError } from '../../contract/errors.js';
import type { Limits } from '../../contract/limits.js';
import type { RangedSource } from '../../contract/streaming.js';
import type { ArchivedFile } from '../../core/archive.js';
import { resolveLimits } from '../../core/conversion.js';
import { isUsersOwn } from '../../core/detect.js';
import { statIfPresent } from '../../core/files.js';
import type { FormatTable } from '../../core/format-table.js';
import type { CallOptions } from '../../core/options.js';
import type { Pipeline } from '../../core/pipeline.js';
import { hasArchiveName } from '../../core/signatures.js';
import { type FoundFile, failure, findFiles } from './find-files.js';

export class Archives {
  readonly #limits: Limits;
  readonly #table: FormatTable;
  readonly #from: string | undefined;

  constructor(pipeline: Pipeline, call: CallOptions) {
    this.#limits = resolveLimits(pipeline.settle({ limits: call.limits }).limits);
    this.#table = pipeline.table;
    this.#from = call.from;
  }

  /** As `findFiles`. An archive that is named is the root of its files, as a folder is. */
  async *findFiles(pattern: string, skipped?: string): AsyncGenerator<FoundFile> {
    for await (const found of findFiles(pattern, skipped)) {
      const isCandidate = !found.error && this.#mayBeArchive(found.path) && (await statIfPresent(found.path))?.isFile();
      yield* isCandidate ? await this.#expand(found, found.path === pattern ? pattern : found.root) : [found];
    }
  }

  /** Nothing where the content is no archive. */
  async listContent(name: string, content: Uint8Array | string): Promise<ArchivedFile[] | undefined> {
    return typeof content !== 'string' && this.#mayBeArchive(name) ? this.#list(content) : undefined;
  }

  /** A format of the user's own may be a zip file. */
  #mayBeArchive(name: string): boolean {
    if (!hasArchiveName(name)) return false;
    const declared = this.#table.find(this.#from ?? extname(name));
    return !declared || !isUsersOwn(declared);
  }

  async #expand(found: FoundFile, root: string): Promise<FoundFile[]> {
    const { path: archive } = found;
    const { ArchiveFile } = await import('../../core/archived-input.js');
    try {
      const files = await this.#list(new ArchiveFile(archive));
      return (
        files?.map(({ route }) => ({ path: join(archive, ...route), root, inArchive: { archive, route } })) ?? [found]
      );
    } catch (error) {
      if (error instanceof RefolioError) return [failure(archive, found.root, error)];
      throw error;
    }
  }

  async #list(source: Uint8Array | RangedSource): Promise<ArchivedFile[] | undefined> {
    const { isArchive, listArchive } = await import('../../core/archive.js');
    return isArchive(source, this.#limits) ? listArchive(source, this.#limits) : undefined;
  }
}

import { readdir } from 'node:fs/promises';
import { basename, join, posix } from 'node:path';
import { FileError, naming } from '../../contract/errors.js';
import type { Warning } from '../../contract/warnings.js';
import { systemPath } from '../../core/file-names.js';
import { besideOutput } from '../../core/files.js';
import { Gate } from '../../core/gate.js';
import type { CallOptions } from '../../core/options.js';
import type { FileOutcome, FileTask } from '../../core/workers/file-task.js';
import { failedOutcome } from '../../core/workers/messages.js';
import { portablePath } from './find-files.js';
import { removeWhole } from './folder-lock.js';
import { MANIFEST_VERSION, type ManifestEntry, type WrittenFile } from './manifest-entry.js';
import type { OutputFolder } from './output-folder.js';
import type { Arrival } from './ownership.js';
import { type Placement, placeOutput, recordFailure } from './placing.js';
import { type Plan, type PlannedFile, RENAMED } from './plan.js';
import type { Runner } from './runner.js';
import { spellInput } from './sources.js';

/** Each name costs a conversion, since an output points to the files beside it by their names. */
const MOST_NAMES_TRIED = 6;

export interface RunSetting {
  folder: OutputFolder;
  plan: Plan;
  runner: Runner;
  options: CallOptions;
  /** The id of the format that is written. */
  format: string;
  settings: string;
  release: string;
  force: boolean;
}

/** Takes each file of a run from its input to its line in the manifest. */
export class FolderRun {
  readonly #setting: RunSetting;
  readonly #turns = new Gate(1);
  readonly #stopper = new AbortController();
  #tasks = 0;

  constructor(setting: RunSetting) {
    this.#setting = setting;
  }

  /** A file that fails gives a line like any other. This rejects only where the whole run must end. */
  async mirror(file: PlannedFile): Promise<ManifestEntry> {
    if (file.error) return this.#fail(file, failedOutcome(file.error));
    return this.#convert(file, file.output, await this.#findDone(file), []);
  }

  /** Nothing is recorded after this, so tasks that closing the runner cuts short do not count as failed. */
  async stop(): Promise<void> {
    await this.#turns.run(async () => this.#stopper.abort());
  }

  #inTurn<T>(change: () => Promise<T>): Promise<T> {
    return this.#turns.run(() => {
      this.#stopper.signal.throwIfAborted();
      return change();
    });
  }

  /** Its earlier line, if nothing on this side has changed. The worker checks the input and what it links to. */
  async #findDone({ key, output }: PlannedFile): Promise<ManifestEntry | undefined> {
    const { folder, settings, release } = this.#setting;
    const earlier = folder.manifest.get(key);
    if (!earlier || earlier.status === 'failed' || earlier.output !== output) return undefined;
    if (earlier.settings !== settings || earlier.release !== release) return undefined;
    for (const written of earlier.files) if (!(await folder.tree.holds(written))) return undefined;
    return earlier;
  }

  /** `obstacles` are what lay in the way of the names that were tried before. */
  async #convert(
    planned: PlannedFile,
    output: string,
    done: ManifestEntry | undefined,
    obstacles: string[],
  ): Promise<ManifestEntry> {
    this.#stopper.signal.throwIfAborted();
    const { runner, options } = this.#setting;
    const file = { ...planned, output };
    const task = this.#makeTask(file, done);
    const outcome = await runner.mirror(task, options);
    if (outcome.status === 'skipped' && done) return this.#skip(file, done);
    if (outcome.status !== 'ok') {
      await this.#sweep(task);
      return this.#fail(planned, outcome);
    }
    const placement = await this.#place(file, task, outcome, obstacles);
    if ('entry' in placement) return placement.entry;
    if ('error' in placement) return this.#fail(planned, failedWith(file, outcome, placement.error), placement.left);
    const { obstacle } = placement;
    if (obstacles.includes(obstacle) || obstacles.length + 1 === MOST_NAMES_TRIED) {
      return this.#fail(planned, failedWith(file, outcome, takenError(obstacle)));
    }
    return this.#convert(planned, await this.#takeAnotherName(planned, outcome), undefined, [...obstacles, obstacle]);
  }

  #makeTask({ path, inArchive, input, output }: PlannedFile, done: ManifestEntry | undefined): FileTask {
    return {
      input: inArchive?.archive ?? path,
      route: inArchive?.route,
      staging: join(this.#setting.folder.staging, String(this.#tasks++)),
      outputName: posix.basename(output),
      sourceName: input,
      done: done?.hash ? { hash: done.hash, linked: done.linked } : undefined,
    };
  }

  #skip({ folderId }: PlannedFile, done: ManifestEntry): Promise<ManifestEntry> {
    return this.#inTurn(async () => {
      const entry: ManifestEntry = { ...done, status: 'skipped', folderId };
      this.#setting.folder.change(entry);
      return entry;
    });
  }

  async #place(file: PlannedFile, task: FileTask, outcome: FileOutcome, obstacles: string[]): Promise<Placement> {
    const { folder, plan, force, options } = this.#setting;
    let arrivals: Arrival[];
    try {
      arrivals = listArrivals(file, task, outcome);
    } catch (error) {
      await this.#sweep(task);
      return { error: error as Error, left: folder.manifest.get(file.key)?.files ?? [] };
    }
    const files = arrivals.map(({ path, size, hash }) => ({ path, size, hash }));
    const warnings = [...outcome.warnings, ...this.#explainName(file, obstacles)];
    const entry = this.#buildEntry(file, { ...outcome, warnings }, files);
    const placement = await this.#inTurn(() => placeOutput(entry, arrivals, folder, { file, plan, force }));
    if ('entry' in placement) for (const warning of warnings) options.onWarning?.(warning);
    else await this.#sweep(task);
    return placement;
  }

  /** The notice stays with the line for as long as the name does. */
  #explainName({ key, output }: PlannedFile, [obstacle]: string[]): Warning[] {
    const { folder, format } = this.#setting;
    if (obstacle === undefined) {
      const earlier = folder.manifest.get(key);
      return earlier?.output === output ? earlier.warnings.filter(({ code }) => code === RENAMED) : [];
    }
    const message = `The output is ${output}, because ${obstacle} is taken or has been edited.`;
    return [{ code: RENAMED, message, loss: false, stage: 'render', format, count: 1 }];
  }

  async #takeAnotherName(file: PlannedFile, { files = [] }: FileOutcome): Promise<string> {
    const { folder, plan } = this.#setting;
    const own = folder.manifest.get(file.key)?.output;
    const names = plan.names.alternatives(file.name);
    for (;;) {
      const path = names.next().value;
      if (path === file.output) continue;
      if (path === own) return path;
      const isUsable = isWorthTrying(folder, path) || (await folder.tree.holds({ ...files[0], path }));
      if (!isUsable || plan.names.isTaken(path)) continue;
      plan.names.take(path);
      return path;
    }
  }

  #fail(file: PlannedFile, outcome: FileOutcome, left?: WrittenFile[]): Promise<ManifestEntry> {
    const { folder, plan } = this.#setting;
    return this.#inTurn(() => {
      const earlier = folder.manifest.get(file.key);
      const kept = { ...file, output: earlier?.files.length ? earlier.output : file.output };
      const failed = { ...outcome, warnings: this.#explainName(kept, []) };
      return recordFailure(this.#buildEntry(kept, failed, left ?? earlier?.files ?? []), folder, plan);
    });
  }

  #buildEntry(file: PlannedFile, outcome: FileOutcome, files: WrittenFile[]): ManifestEntry {
    const { input, output, source, folderId } = file;
    const { status, hash = null, warnings, linked = [], error } = outcome;
    const { settings, release } = this.#setting;
    return {
      version: MANIFEST_VERSION,
      input,
      output,
      status,
      hash,
      settings,
      warnings,
      error: error ? { code: error.code, message: spellInput(error.message) } : null,
      files,
      linked: linked.toSorted((a, b) => (a.address < b.address ? -1 : 1)),
      release,
      source,
      folderId,
    };
  }

  /** What a task staged in vain could fill the disk long before the run ends. */
  async #sweep({ staging }: FileTask): Promise<void> {
    const { folder } = this.#setting;
    for (const name of await readdir(systemPath(folder.staging)).catch(() => [])) {
      if (name.startsWith(`${basename(staging)}.`)) await removeWhole(join(folder.staging, name));
    }
  }
}

/** An outcome may have come through a queue, so none of its names is taken on trust. */
function listArrivals({ output }: PlannedFile, { staging }: FileTask, { files = [] }: FileOutcome): Arrival[] {
  return files.map(({ name, suffix, size, hash }, index) => ({
    path: index === 0 ? output : portablePath('.', besideOutput(output, name)),
    staged: staging + basename(suffix),
    size,
    hash,
  }));
}

/** A blocked path is tried too, since the cause may be one that no name escapes, and tries are counted. */
function isWorthTrying({ tree, manifest }: OutputFolder, path: string): boolean {
  const { kind } = tree.inspect(path);
  return kind === 'blocked' || (kind === 'none' && manifest.owners(path).length === 0);
}

function failedWith({ path }: PlannedFile, { hash }: FileOutcome, error: Error): FileOutcome {
  return failedOutcome(naming(path, error), hash);
}

function takenError(obstacle: string): FileError {
  const message = `Its output has no place, because ${obstacle} in the output folder is not its own. Move that away.`;
  return new FileError('OUTPUT_TAKEN', message);
}

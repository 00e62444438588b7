// Word states a run's or a paragraph's whole format again and again, in the same words. So a format is kept as the path
// of words that led to it, and what it comes to is worked out once for each path.
import type { Color } from '../../src/model/looks.js';
import type { Fonts } from './fonts.js';

/** What formats name by number. */
export interface Resources {
  fonts: Fonts;
  /** The automatic colour is empty. */
  colors: Color[];
}

export type Change<Format> = (format: Format, value: number, resources: Resources) => void;

/** A control word that changes a format. */
export interface Property<Format> {
  id: number;
  change: Change<Format>;
}

/** What the paths of one kind of format share. */
interface Origin<Format> {
  resources: Resources;
  /** Deep enough for every change to leave the original as it is. */
  copy: (format: Format) => Format;
  /** How many more steps are remembered. */
  room: number;
}

/** A file that never resets its formats takes a new path at every word. */
const MOST_REMEMBERED = 20_000;
/** Every group can branch off a path, and would then go through all of it. */
const LONGEST_PATH = 64;
/** More than any kind of format has. */
const PROPERTY_IDS = 512;

/** A key may name several control words, with spaces between them. */
export function listProperties<Format>(changes: Record<string, Change<Format>>): Map<string, Property<Format>> {
  const entries = Object.entries(changes);
  return new Map(entries.flatMap(([keys, change], id) => keys.split(' ').map((name) => [name, { id, change }])));
}

export class Stated<Format, Outcome> {
  /** What its reader has last made of it. */
  outcome: Outcome | undefined = undefined;
  readonly #origin: Origin<Format>;
  #format: Format | undefined = undefined;
  #step: { from: Stated<Format, Outcome>; property: Property<Format>; value: number } | undefined = undefined;
  /** At most this many steps lead back to a format that is worked out. */
  #distance = 0;
  /** Most paths go on in one way only, which needs no map. */
  #firstKey = Number.NaN;
  #first: Stated<Format, Outcome> | undefined = undefined;
  #others: Map<number, Stated<Format, Outcome>> | undefined = undefined;

  private constructor(origin: Origin<Format>) {
    this.#origin = origin;
  }

  static start<Format, Outcome>(
    format: Format,
    copy: (format: Format) => Format,
    resources: Resources,
  ): Stated<Format, Outcome> {
    const start = new Stated<Format, Outcome>({ resources, copy, room: MOST_REMEMBERED });
    start.#format = format;
    return start;
  }

  /** It must not be changed. */
  get format(): Format {
    return this.#format ?? this.#settle();
  }

  with(property: Property<Format>, value: number): Stated<Format, Outcome> {
    const key = value * PROPERTY_IDS + property.id;
    const known = key === this.#firstKey ? this.#first : this.#others?.get(key);
    if (known) return known;
    if (this.#distance >= LONGEST_PATH) this.#settle();
    const next = new Stated<Format, Outcome>(this.#origin);
    next.#distance = this.#distance + 1;
    next.#step = { from: this, property, value };
    if (this.#origin.room-- > 0) this.#remember(key, next);
    return next;
  }

  #remember(key: number, next: Stated<Format, Outcome>): void {
    if (this.#first) {
      this.#others ??= new Map();
      this.#others.set(key, next);
    } else {
      this.#firstKey = key;
      this.#first = next;
    }
  }

  #settle(): Format {
    const steps = [];
    let known: Stated<Format, Outcome> = this;
    for (let step = known.#step; step; step = known.#step) {
      steps.push(step);
      known = step.from;
    }
    const format = this.#origin.copy(known.format);
    for (const { property, value } of steps.reverse()) property.change(format, value, this.#origin.resources);
    this.#format = format;
    this.#step = undefined;
    this.#distance = 0;
    return format;
  }
}

// A PDF cannot hold a variable font, so each weight or width that is used becomes a static font of its own.
import { getOrCreate } from '../../model/maps.js';
import { type Face, openFaces } from './face.js';
import { Recent } from './recent.js';
import { pinAxes } from './subsetter.js';

type AxisValue = [tag: string, value: number];

interface Instance {
  /** Weak, so that an instance does not keep a file that the cache of files has dropped. */
  source: WeakRef<Face>;
  name: string;
  face: Face;
}

const recent = new Recent<Instance>({ entries: 128, bytes: 24e6 });
/** Each takes tens of milliseconds to make, and a style sheet can ask for thousands. */
const MOST_PER_DOCUMENT = 96;

/** The instances of one document. */
export class Instances {
  /** The families that are shown at their defaults, since an instance could not be made. */
  readonly failed: Set<string> = new Set();
  readonly #made = new Map<Face, Map<string, Face>>();
  #count = 0;

  /** Gives the face itself where `wanted` changes nothing in it. */
  vary(face: Face, wanted: Map<string, number>): Face {
    const location = locate(face, wanted);
    if (location.length === 0) return face;
    const name = location.map(([tag, value]) => `_${tag}${value}`).join('');
    const made = getOrCreate(this.#made, face, () => new Map());
    return getOrCreate(made, name, () => {
      const instance = this.#count++ < MOST_PER_DOCUMENT ? loadInstance(face, location, name) : undefined;
      if (!instance) this.failed.add(face.family);
      return instance ?? face;
    });
  }
}

/** The axes that leave their defaults, each within its bounds. */
function locate(face: Face, wanted: Map<string, number>): AxisValue[] {
  return [...face.axes].flatMap(([tag, { least, normal, most }]): AxisValue[] => {
    const value = Math.min(most, Math.max(least, wanted.get(tag) ?? normal));
    return value === normal ? [] : [[tag, value]];
  });
}

function loadInstance(source: Face, location: AxisValue[], name: string): Face | undefined {
  const known = recent.find((instance) => instance.name === name && instance.source.deref() === source);
  if (known) return known.face;
  try {
    const [face] = openFaces(pinAxes(source, location), name);
    recent.add({ source: new WeakRef(source), name, face }, face.bytes.length);
    return face;
  } catch {
    return undefined;
  }
}

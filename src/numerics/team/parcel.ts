// Data on its way to other threads. Its large arrays go into shared memory, so that all helpers read one copy.

/** The functions and classes that a parcel may hold. Both ends have the same list, and name them by their place in it. */
export type Catalogue = readonly object[];

type Figures = Float64Array | Int32Array;

/** A longer list holds names or the regions' small objects, and is sent as it is. So is a shorter array of figures. */
const LONG = 1000;
const LISTED = '$listed';

const isFigures = (value: object): value is Figures => value instanceof Float64Array || value instanceof Int32Array;

/** Memory that is used again by each job, since the collector is slow to free what threads have shared. */
export class SharedSpace {
  private buffer = new SharedArrayBuffer(0);
  private used = 0;

  /** Forgets what it holds, and makes room for so many arrays and bytes. */
  clear(arrays: number, bytes: number): void {
    const needed = bytes + 8 * arrays;
    // Room that is never written to costs nothing.
    if (needed > this.buffer.byteLength) this.buffer = new SharedArrayBuffer(3 * needed);
    this.used = 0;
  }

  copyOf<T extends Figures>(figures: T): T {
    const Kind = figures instanceof Float64Array ? Float64Array : Int32Array;
    const copy = new Kind(this.buffer as ArrayBufferLike as ArrayBuffer, this.used, figures.length);
    copy.set(figures);
    this.used += 8 * Math.ceil(figures.byteLength / 8);
    return copy as T;
  }
}

/** Replaces objects from the leaves up. What holds no replaced object stays itself, and one object stays one. */
function replaced(root: unknown, replace: (value: object, fields: object) => unknown): unknown {
  const known = new Map<object, unknown>();
  const visit = (value: unknown): unknown => {
    if (typeof value !== 'function' && (typeof value !== 'object' || value === null)) return value;
    if (known.has(value)) return known.get(value);
    const isLeaf = ArrayBuffer.isView(value) || (Array.isArray(value) && value.length > LONG);
    const entries = isLeaf ? [] : Object.entries(value).map(([key, field]) => [key, visit(field), field] as const);
    const isSame = entries.every(([, now, before]) => Object.is(now, before));
    const fields = isSame ? value : Object.assign(Array.isArray(value) ? [] : {}, Object.fromEntries(entries));
    known.set(value, replace(value, fields));
    return known.get(value);
  };
  return visit(root);
}

/** Overwrites what the space holds. */
export function pack(given: object, catalogue: Catalogue, space: SharedSpace): unknown {
  const isLarge = (value: object): value is Figures => isFigures(value) && value.length > LONG;
  const sizes: number[] = [];
  replaced(given, (value) => (isLarge(value) && sizes.push(value.byteLength), value));
  space.clear(
    sizes.length,
    sizes.reduce((a, b) => a + b, 0),
  );
  return replaced(given, (value, fields) => {
    if (isLarge(value)) return space.copyOf(value);
    const place = catalogue.indexOf(typeof value === 'function' ? value : value.constructor);
    return place < 0 ? fields : { [LISTED]: place, fields: typeof value === 'function' ? undefined : { ...fields } };
  });
}

export function unpack(parcel: unknown, catalogue: Catalogue): unknown {
  return replaced(parcel, (_, own) => {
    if (!(LISTED in own)) return own;
    const { fields } = own as { fields?: object };
    const listed = catalogue[own[LISTED] as number] as { prototype: object };
    return fields ? Object.assign(Object.create(listed.prototype), fields) : listed;
  });
}

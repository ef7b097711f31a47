/** A typed array that grows. */
export class List<Values extends Int32Array | Float64Array> {
  length = 0;
  readonly #allocate: new (length: number) => Values;
  #values: Values;

  constructor(type: new (length: number) => Values) {
    this.#allocate = type;
    this.#values = new type(16);
  }

  /** Appends a value. */
  push(value: number): void {
    if (this.length === this.#values.length) this.reserve(1);
    this.#values[this.length++] = value;
  }

  /** Makes room for some more values. */
  reserve(count: number): void {
    if (this.length + count <= this.#values.length) return;
    const larger = new this.#allocate(this.length + Math.max(this.length, count));
    larger.set(this.view());
    this.#values = larger;
  }

  /** The value at an index below `length`. */
  get(index: number): number {
    return this.#values[index];
  }

  /** The values so far, not copied. */
  view(): Values {
    return this.#values.subarray(0, this.length) as Values;
  }
}

/** The entry of a map for a key, made on first use. */
export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** An empty list of indices. */
export function indexList(): List<Int32Array> {
  return new List<Int32Array>(Int32Array);
}

/** An empty list of doubles. */
export function numberList(): List<Float64Array> {
  return new List<Float64Array>(Float64Array);
}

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
    if (this.length === this.#values.length) {
      const larger = new this.#allocate(2 * this.length);
      larger.set(this.#values);
      this.#values = larger;
    }
    this.#values[this.length++] = value;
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

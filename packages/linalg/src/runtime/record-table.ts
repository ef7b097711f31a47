/** Where the fields of a kernel's record lie. The build derives this from the kernel's source. */
export interface Layout<Field extends string> {
  readonly size: number;
  readonly fields: Readonly<Record<Field, { readonly offset: number; readonly bytes: number }>>;
}

/** A number, an address, or an array inside the arena, which stands for its address. */
export type Argument = number | { readonly byteOffset: number };

/** What a kernel receives for an argument. */
export const toNumber = (value: Argument): number =>
  typeof value === 'number' ? value : value.byteOffset;

/** Records in an arena, which a kernel sees as a `Table`, or as the first record. */
export class RecordTable<Field extends string> {
  readonly byteOffset: number;
  readonly count: number;
  readonly #layout: Layout<Field>;
  readonly #view: DataView;

  constructor(layout: Layout<Field>, view: DataView) {
    this.byteOffset = view.byteOffset;
    this.count = view.byteLength / layout.size;
    this.#layout = layout;
    this.#view = view;
  }

  set(index: number, values: Partial<Record<Field, Argument>>): void {
    for (const field in values) this.#write(index, field, toNumber(values[field] ?? 0));
  }

  /** Sets one field of every record. */
  fill(field: Field, valueAt: (index: number) => number): void {
    for (let index = 0; index < this.count; index++) this.#write(index, field, valueAt(index));
  }

  /** A field of 4 bytes is read as unsigned, as counts and addresses are. */
  get(index: number, field: Field): number {
    const { offset, bytes } = this.#layout.fields[field];
    const at = index * this.#layout.size + offset;
    return bytes === 8 ? this.#view.getFloat64(at, true) : this.#view.getUint32(at, true);
  }

  #write(index: number, field: Field, value: number): void {
    const { offset, bytes } = this.#layout.fields[field];
    const at = index * this.#layout.size + offset;
    if (bytes === 8) this.#view.setFloat64(at, value, true);
    else this.#view.setInt32(at, value, true);
  }
}

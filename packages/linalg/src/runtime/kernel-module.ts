/** The unit in which a WebAssembly memory grows. */
export const pageBytes = 65_536;

/** A package's WebAssembly kernels, with the functions of `K`. It is compiled on first use. */
export class KernelModule<K> {
  readonly #base64: string;
  #compiled?: WebAssembly.Module;

  constructor(base64: string) {
    this.#base64 = base64;
  }

  get compiled(): WebAssembly.Module {
    this.#compiled ??= new WebAssembly.Module(
      Uint8Array.from(atob(this.#base64), (character) => character.charCodeAt(0)),
    );
    return this.#compiled;
  }

  instantiate(memory: WebAssembly.Memory): K {
    return new WebAssembly.Instance(this.compiled, { env: { memory } }).exports as K;
  }
}

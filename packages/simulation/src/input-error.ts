/** The way to a value of a problem: keys, and list positions counted from 0. */
export type KeyPath = readonly (string | number)[];

/** A problem that cannot be run as it is given. It is thrown before any work starts. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The key at fault; empty if the problem is at fault as a whole. */
  readonly path: KeyPath;
  /** The cause and the fix, without the place. */
  readonly reason: string;

  /** `source` says where the value was written, such as `film.yaml, line 3`. */
  constructor(path: KeyPath, reason: string, source = '') {
    super([source, path.join('.'), reason].filter((part) => part !== '').join(': '));
    this.path = path;
    this.reason = reason;
  }
}

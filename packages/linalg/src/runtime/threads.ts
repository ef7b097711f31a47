import { availableThreads } from '#workers';

/** The option of everything that runs on the thread pool. */
export interface ThreadOptions {
  /**
   * The most threads to use, the calling one included. Results do not depend on it. The default is
   * the number of cores, up to 8; more than the number of cores are never used.
   */
  readonly threads?: number;
}

const defaultThreads = 8;
let cores: number | undefined;

/** The number of threads that the options allow on this machine. */
export function threadCount({ threads = defaultThreads }: ThreadOptions): number {
  if (!Number.isInteger(threads) || threads < 1) {
    throw new RangeError(`threads must be a whole number from 1, but is ${threads}.`);
  }
  cores ??= typeof SharedArrayBuffer === 'undefined' ? 1 : availableThreads();
  return Math.min(threads, cores);
}

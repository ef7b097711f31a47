/** What the pool needs of a worker thread. */
export interface WorkerHandle {
  postMessage(message: unknown): void;
}

/** The processor cores that threads can use; one where memory cannot be shared. */
export function availableThreads(): number {
  return globalThis.crossOriginIsolated ? navigator.hardwareConcurrency : 1;
}

/** Starts a worker that calls the function with source text `main` on its message port. */
export function startWorker(main: string): WorkerHandle {
  const script = new Blob([`(${main})(self)`], { type: 'text/javascript' });
  return new Worker(URL.createObjectURL(script));
}

import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { WorkerHandle } from './workers.js';

/** The processor cores that this process may use. */
export function availableThreads(): number {
  return availableParallelism();
}

/** Starts a worker that calls the function with source text `main` on its message port. */
export function startWorker(main: string): WorkerHandle {
  const script = `(${main})(require('node:worker_threads').parentPort)`;
  const worker = new Worker(script, { eval: true, execArgv: [] });
  worker.on('error', (error) => process.emitWarning(`A worker thread failed: ${error.message}`));
  worker.unref();
  return worker;
}

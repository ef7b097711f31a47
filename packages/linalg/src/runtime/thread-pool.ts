import { startWorker } from '#workers';
import { pageBytes } from './kernel-module.js';
import { memoryPressure } from './memory-pressure.js';
import { type Attach, type Message, protocol, workerLoop } from './worker-loop.js';

const { job: jobWord, mailbox: word, state, polls } = protocol;

const workerMain = `(port) => (${workerLoop.toString()})(
  port, ${JSON.stringify(protocol)}, (${memoryPressure.toString()})())`;

/** A browser starts workers only when the page yields; until then few messages may queue. */
const maxBacklog = 8;
const maxParameters = 16;

/** A browser's main thread may not sleep. */
const maySleep = typeof document === 'undefined';

const sharedWords = (count: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * count));

/** One worker, as the pool's owner sees it. */
class PoolWorker {
  readonly #mailbox = sharedWords(16);
  readonly #handle = startWorker(workerMain);
  /** The size of each arena that the worker holds, by id. */
  readonly #held = new Map<number, number>();
  #newestArena = 0;

  constructor(thread: number, job: Int32Array, parameters: Float64Array) {
    this.#post({ thread, job, parameters, mailbox: this.#mailbox });
  }

  offer(arena: Attach): void {
    const mailbox = this.#mailbox;
    if (!this.#held.has(arena.id)) {
      if (mailbox[word.posted] - Atomics.load(mailbox, word.received) > maxBacklog) return;
      // Finalizers cannot run in a synchronous loop, so a new arena displaces all older ones.
      // Those still in use come back with their next job.
      if (arena.id > this.#newestArena) this.release();
      this.#newestArena = Math.max(this.#newestArena, arena.id);
      this.#post(arena);
    }
    this.#held.set(arena.id, arena.memory.buffer.byteLength);
    Atomics.store(mailbox, word.state, state.offered);
    this.#ring();
  }

  /** Takes back an offer that was not accepted, or waits until the work is done. */
  settle(): void {
    const mailbox = this.#mailbox;
    Atomics.compareExchange(mailbox, word.state, state.offered, state.idle);
    for (let poll = 0; Atomics.load(mailbox, word.state) !== state.idle; poll++) {
      if (poll > polls && maySleep) Atomics.wait(mailbox, word.state, state.working);
    }
  }

  holds(id: number): boolean {
    return this.#held.has(id);
  }

  release(): void {
    if (this.#held.size === 0) return;
    this.#post({ releasedBytes: [...this.#held.values()].reduce((sum, bytes) => sum + bytes) });
    this.#held.clear();
  }

  #post(message: Message): void {
    Atomics.add(this.#mailbox, word.posted, 1);
    this.#handle.postMessage(message);
    this.#ring();
  }

  #ring(): void {
    Atomics.add(this.#mailbox, word.bell, 1);
    Atomics.notify(this.#mailbox, word.bell);
  }
}

/** A kernel to call once for each task. */
export interface Job {
  readonly arena: Attach;
  readonly kernel: (...parameters: number[]) => void;
  /** The kernel's place among its module's exports. */
  readonly kernelIndex: number;
  readonly taskCount: number;
  readonly parameters: readonly number[];
}

/**
 * Workers that share the tasks of a job with the calling thread. Tasks go to whoever is free, and
 * the caller never waits for a worker that has not begun, so a late or missing worker costs only
 * speed.
 */
export class ThreadPool {
  readonly #job = sharedWords(32);
  readonly #parameters = new Float64Array(new SharedArrayBuffer(8 * maxParameters));
  readonly #workers: PoolWorker[] = [];
  #maxWorkers = Infinity;

  run({ arena, kernel, kernelIndex, taskCount, parameters }: Job, threads: number): void {
    const job = this.#job;
    const workers = this.#workers;
    const helpers = this.#hire(threads - 1);
    job[jobWord.arena] = arena.id;
    job[jobWord.pages] = arena.memory.buffer.byteLength / pageBytes;
    job[jobWord.kernel] = kernelIndex;
    job[jobWord.taskCount] = taskCount;
    job[jobWord.argumentCount] = parameters.length;
    job[jobWord.failed] = 0;
    job[jobWord.nextTask] = 0;
    this.#parameters.set(parameters);
    try {
      for (let w = 0; w < helpers; w++) workers[w].offer(arena);
      for (let task; (task = Atomics.add(job, jobWord.nextTask, 1)) < taskCount;) {
        kernel(task, 0, ...parameters);
      }
    } finally {
      for (let w = 0; w < helpers; w++) workers[w].settle();
    }
    if (Atomics.load(job, jobWord.failed)) throw new Error('A kernel failed on a worker thread.');
  }

  /** Lets the workers drop an arena that is no longer in use. */
  forget(id: number): void {
    for (const worker of this.#workers) if (worker.holds(id)) worker.release();
  }

  /** Starts workers until there are `count`, and returns how many of them there are. */
  #hire(count: number): number {
    const workers = this.#workers;
    while (workers.length < Math.min(count, this.#maxWorkers)) {
      try {
        workers.push(new PoolWorker(workers.length + 1, this.#job, this.#parameters));
      } catch {
        // A page's security policy or Node's permission model may forbid workers.
        this.#maxWorkers = workers.length;
      }
    }
    return Math.min(count, workers.length);
  }
}

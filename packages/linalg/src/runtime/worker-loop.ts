/** Indices into the shared words, and their values. */
export const protocol = {
  /** The job that is on offer, written by the pool's owner while no worker is working. */
  job: { arena: 0, kernel: 1, taskCount: 2, argumentCount: 3, failed: 4, pages: 5, nextTask: 16 },
  /** One worker's words. The owner rings the bell after every offer and every message. */
  mailbox: { bell: 0, state: 1, posted: 2, received: 3 },
  state: { idle: 0, offered: 1, working: 2 },
  /** Polls before a thread sleeps: about 0.1 ms, which bridges the gaps within one operator. */
  polls: 20_000,
} as const;

/** The first message to a worker. */
export interface Welcome {
  readonly thread: number;
  readonly job: Int32Array;
  readonly parameters: Float64Array;
  readonly mailbox: Int32Array;
}

/** Tells a worker to drop all arenas that it holds. */
export interface Release {
  readonly releasedBytes: number;
}

/** Gives a worker an arena. */
export interface Attach {
  readonly id: number;
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
}

/** Anything that the pool posts to a worker. */
export type Message = Welcome | Release | Attach;

type Kernel = (...parameters: number[]) => void;

/** The whole life of a worker. It runs from its source text, so it refers to nothing outside. */
export function workerLoop(
  port: { onmessage: (event: { data: Message }) => void },
  { job: jobWord, mailbox: word, state, polls }: typeof protocol,
  reportBytes: (bytes: number) => void,
): void {
  const arenas = new Map<
    number,
    { kernels: Kernel[]; memory: WebAssembly.Memory; pages: number }
  >();
  let welcome: Welcome;

  port.onmessage = ({ data }) => {
    if ('thread' in data) {
      welcome = data;
    } else if ('memory' in data) {
      const { exports } = new WebAssembly.Instance(data.module, { env: { memory: data.memory } });
      const kernels = Object.values(exports) as Kernel[];
      arenas.set(data.id, { kernels, memory: data.memory, pages: 0 });
    } else {
      arenas.clear();
      reportBytes(data.releasedBytes);
    }
    // A loop inside this handler would keep `data`, and so its memory, alive.
    const { mailbox } = welcome;
    if (Atomics.add(mailbox, word.received, 1) + 1 !== Atomics.load(mailbox, word.posted)) return;
    setTimeout(() => {
      const { thread, job, parameters } = welcome;
      for (;;) {
        const bell = Atomics.load(mailbox, word.bell);
        if (Atomics.load(mailbox, word.posted) !== mailbox[word.received]) return;
        const before = Atomics.compareExchange(mailbox, word.state, state.offered, state.working);
        if (before === state.offered) {
          const arena = arenas.get(job[jobWord.arena]);
          const rest = Array.from(parameters.subarray(0, job[jobWord.argumentCount]));
          try {
            // An instance misses a growth that happens while it is made. Growing by 0 catches up.
            if (arena && arena.pages !== job[jobWord.pages]) arena.pages = arena.memory.grow(0);
            while (arena) {
              const task = Atomics.add(job, jobWord.nextTask, 1);
              if (task >= job[jobWord.taskCount]) break;
              arena.kernels[job[jobWord.kernel]](task, thread, ...rest);
            }
          } catch {
            Atomics.store(job, jobWord.failed, 1);
          }
          Atomics.store(mailbox, word.state, state.idle);
          Atomics.notify(mailbox, word.state);
        }
        for (let poll = 0; poll < polls && Atomics.load(mailbox, word.bell) === bell; poll++);
        Atomics.wait(mailbox, word.bell, bell);
      }
    });
  };
}

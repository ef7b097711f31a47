/** Where the command writes, and how it hears that it should stop. */
export interface Terminal {
  /** Writes results. */
  out(text: string): void;
  /** Writes progress, warnings and errors. */
  err(text: string): void;
  /** The width of the display behind `err`; undefined if that is a file or a pipe. */
  readonly columns?: number;
  /** Catches requests to stop. Returns the function that stops listening. */
  onInterrupt(handler: (signal: 'SIGINT' | 'SIGTERM') => void): () => void;
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** The streams and signals of this process. */
export function processTerminal(): Terminal {
  // A reader that has left, as `head` does, must not end a long run.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') process.exitCode = 1;
    });
  }
  return {
    out: (text) => process.stdout.write(text),
    err: (text) => process.stderr.write(text),
    get columns() {
      const { isTTY, columns } = process.stderr;
      return isTTY && process.env.TERM !== 'dumb' ? columns || 80 : undefined;
    },
    onInterrupt(handler) {
      for (const signal of SIGNALS) process.on(signal, handler);
      return () => SIGNALS.forEach((signal) => process.off(signal, handler));
    },
  };
}

/** Text from a user's file on one line, without characters that would steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\s*\n\s*/g, ' ').replace(/\p{Cc}/gu, '\ufffd');
}

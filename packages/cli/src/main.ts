import { CommanderError } from 'commander';
import { exitStatus } from './failures.js';
import { createProgram } from './program.js';
import { printable, processTerminal, type Terminal } from './terminal.js';

/**
 * Runs the `larmor` command with the arguments after its name, and returns the exit status: 0 when
 * done, 2 for bad input, 1 for a failed computation.
 */
export async function main(
  args: readonly string[],
  terminal: Terminal = processTerminal(),
): Promise<number> {
  try {
    await createProgram(terminal).parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    terminal.err(`error: ${printable(error instanceof Error ? error.message : String(error))}\n`);
    return exitStatus(error);
  }
}

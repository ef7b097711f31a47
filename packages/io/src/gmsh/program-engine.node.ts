import { spawn } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { errorCode, plainReason } from '../files.node.js';
import {
  firstError,
  type GmshEngine,
  GmshError,
  gmshFailure,
  type GmshJob,
  GmshMissingError,
  optionScript,
} from './engine.js';

/** Only the start of the log is kept, since the first error tells the most. */
const LOG_LIMIT = 1 << 16;

/** Runs the program without a shell until it has exited. Gives the reason if it failed. */
function run(command: string, args: string[], signal?: AbortSignal): Promise<string | undefined> {
  return new Promise((done, fail) => {
    const child = spawn(command, args, {
      signal,
      killSignal: 'SIGKILL',
      stdio: ['ignore', 'ignore', 'pipe'],
      windowsHide: true,
    });
    let log = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      if (log.length < LOG_LIMIT) log += text;
    });
    child.on('error', fail);
    child.on('close', (status, killedBy) => {
      const ending = killedBy ? `it was ended by ${killedBy}` : `it exited with status ${status}`;
      done(firstError(log) ?? (status === 0 ? undefined : ending));
    });
  });
}

async function meshInFolder(command: string, job: GmshJob, folder: string): Promise<Uint8Array> {
  const [options, output] = [join(folder, 'options.geo'), join(folder, 'mesh.msh')];
  await writeFile(options, optionScript(job));
  // The file is read in place so that it finds those it includes. An absolute path is no option.
  const args = [resolve(job.path), options, '-3', '-v', '1', '-nopopup', '-o', output];
  const failure = await run(command, args, job.signal).catch((cause: unknown) => {
    job.signal?.throwIfAborted();
    const kind = errorCode(cause) === 'ENOENT' ? GmshMissingError : GmshError;
    throw new kind(`${job.path}: cannot start "${command}": ${plainReason(cause)}.`, { cause });
  });
  if (failure) throw gmshFailure(job, failure);
  return readFile(output).catch(() => {
    throw gmshFailure(job, 'it wrote no mesh; does the script call Exit?');
  });
}

/** The `gmsh` program, by its name on the PATH or by its path. It reads the job's file itself. */
export function gmshProgram(command = 'gmsh'): GmshEngine {
  return {
    async mesh(job) {
      job.signal?.throwIfAborted();
      const folder = await mkdtemp(join(tmpdir(), 'larmor-gmsh-')).catch((cause: unknown) => {
        throw gmshFailure(job, `no temporary folder can be made: ${plainReason(cause)}`);
      });
      try {
        return await meshInFolder(command, job, folder);
      } finally {
        await rm(folder, { recursive: true, force: true, maxRetries: 3 });
      }
    },
  };
}

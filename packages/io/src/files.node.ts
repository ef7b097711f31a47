import { randomUUID } from 'node:crypto';
import { open, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { FormatError } from './format-error.js';

const REASONS = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'a part of the path is not a folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EROFS', 'the file system is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['ERR_FS_FILE_TOO_LARGE', 'it is larger than 2 GiB'],
]);

/** The code of one of Node's errors, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

/** Why an operation of the system failed, in plain words where possible. */
export function plainReason(error: unknown): string {
  return (
    REASONS.get(errorCode(error) ?? '') ?? (error instanceof Error ? error.message : String(error))
  );
}

/** A file's content. */
export async function readBytes(path: string, signal?: AbortSignal): Promise<Uint8Array> {
  try {
    const { buffer, byteOffset, length } = await readFile(path, { signal });
    return new Uint8Array(buffer, byteOffset, length);
  } catch (cause) {
    signal?.throwIfAborted();
    throw new FormatError(`${path}: cannot be read: ${plainReason(cause)}.`, { cause });
  }
}

async function writeToDisk(path: string, content: Uint8Array, signal?: AbortSignal): Promise<void> {
  const file = await open(path, 'wx');
  try {
    await file.writeFile(content, { signal });
    await file.datasync();
  } finally {
    await file.close();
  }
}

/** Writes beside the path and renames, so that it holds either its old content or all the new. */
export async function replaceFile(
  path: string,
  content: Uint8Array,
  signal?: AbortSignal,
): Promise<void> {
  const temporary = join(dirname(path), `.larmor-${randomUUID()}.tmp`);
  try {
    await writeToDisk(temporary, content, signal);
    await rename(temporary, path);
  } catch (cause) {
    // The first failure is the one to report.
    await rm(temporary, { force: true }).catch(() => undefined);
    signal?.throwIfAborted();
    throw new FormatError(`${path}: cannot be written: ${plainReason(cause)}.`, { cause });
  }
}

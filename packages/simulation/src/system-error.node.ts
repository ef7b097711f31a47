import { getSystemErrorMap } from 'node:util';

/** Why a call of the operating system failed, such as `permission denied`. Rethrows other errors. */
export function systemReason(error: unknown): string {
  if (!(error instanceof Error && 'errno' in error)) throw error;
  return getSystemErrorMap().get(Number(error.errno))?.[1] ?? error.message;
}

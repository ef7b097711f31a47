// Builds the package in the working directory: its kernels, if it has any, then its TypeScript.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';

if (existsSync('kernels')) await import('./compile-kernels.js');

// `npm run typecheck` checks the types; leaving that out here shortens the first `npm start`.
rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
process.exitCode =
  spawnSync(process.execPath, [tsc, '--noCheck'], { stdio: 'inherit' }).status ?? 1;

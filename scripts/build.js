// Builds the packages whose sources have changed.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';

const turbo = createRequire(import.meta.url).resolve('turbo/bin/turbo');
const { status } = spawnSync(process.execPath, [turbo, 'run', 'build'], {
  cwd: new URL('..', import.meta.url),
  env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
  // Standard output belongs to the command that asked for the build.
  stdio: ['ignore', process.stderr, 'inherit'],
});
process.exitCode = status ?? 1;

import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.js';

// The long comparisons with papers, which `npm test` leaves out.
export default defineConfig({
  ...base,
  root: fileURLToPath(new URL('../..', import.meta.url)),
  test: { include: ['test/validation/**/*.test.ts'], testTimeout: 600_000, hookTimeout: 600_000 },
});

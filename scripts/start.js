// `npm start` runs standard problem 4, and `npm start -- my.yaml` a problem of your own.
import { main } from '@larmor/cli';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

// npm runs scripts in the project's root, but paths are meant from where it was called.
process.chdir(process.env.INIT_CWD ?? '.');

const args = process.argv.slice(2);
const text = { type: 'string' };
const options = { out: text, set: text, threads: text };
const { positionals, values } = parseArgs({ args, options, strict: false });
if (positionals.length === 0) {
  const example = fileURLToPath(new URL('../examples/standard-problem-4.yaml', import.meta.url));
  // The example's own folder may be replaced, so that the command can be repeated.
  args.unshift(relative('.', example), ...('out' in values ? [] : ['--force']));
}
const status = await main(['run', ...args]);
process.exitCode ??= status;

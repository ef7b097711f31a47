// These start the built command.
import { readMeshData } from '@larmor/io';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { root, temporaryFolder } from '../support/environment.js';
import { expectRefusal, particle, problemFile, readSummary, readTable } from './support.js';

const command = join(root, 'exports', 'larmor.js');
const node = (args, options) => spawnSync(process.execPath, args, { encoding: 'utf8', ...options });
const start = (from, ...args) =>
  node([join(root, 'scripts', 'start.js'), ...args], { env: { ...process.env, INIT_CWD: from } });

it('--help loads no numerics', () => {
  const { status, stderr } = node([command, '--help'], {
    env: { ...process.env, NODE_DEBUG: 'esm' },
  });
  const packages = new Set(stderr.match(/(?<=packages\/)[\w-]+(?=\/dist)/g));
  expect([status, ...packages]).toEqual([0, 'cli']);
});

it('bad input ends the process with status 2', () => {
  const path = problemFile(particle.replace('alpha', 'alpah'));
  expectRefusal(node([command, 'run', path]), /line 2: material.alpah: .*Did you mean alpha/);
});

it.skipIf(process.platform === 'win32')('Ctrl-C leaves valid files', async () => {
  const out = temporaryFolder();
  const args = ['--out', out, '--set', 'stages.1.run.time=100 ns'];
  const child = spawn(process.execPath, [command, 'run', problemFile(particle), ...args]);
  onTestFinished(() => child.kill('SIGKILL'));
  await expect.poll(() => existsSync(join(out, 'm-000002.vtu')), { timeout: 60_000 }).toBe(true);
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([130, null]);

  const { status, stages } = readSummary(out);
  expect([status, stages[1].stopped]).toEqual(['interrupted', 'interrupted']);
  expect(readTable(join(out, 'table.tsv')).at(-1).E).toBe(Number(stages[1].last.E.toPrecision(12)));
  expect((await readMeshData(join(out, 'm-000002.vtu'))).pointData.has('m')).toBe(true);
});

it("npm start runs a problem relative to the caller's folder", () => {
  const folder = dirname(problemFile(particle));
  expect(start(folder, 'magnet.yaml', '--out', 'x').status).toBe(0);
  expect(readSummary(join(folder, 'x')).status).toBe('done');
  expect(start(folder, 'magnet.yaml', '--out', 'x').status).toBe(2);
});

it('npm start runs standard problem 4 if it is given only options', () => {
  const folder = temporaryFolder();
  const quickly = ['--set', 'strayField=false', '--set', 'stages.1.run.time=0'];
  expect(start(folder, ...quickly, '--out', 'x').status).toBe(0);
  expect(readSummary(join(folder, 'x')).vertices).toBe(5252);
});

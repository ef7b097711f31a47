// The whole of `larmor run` on standard problem 4, from starting Node to the last file.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bestOf, report } from './report.js';

const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Makes the command print its peak memory, in KiB, as its last line. */
const peakReporter = `data:text/javascript,${encodeURIComponent(
  `process.on('exit', () => console.log(process.resourceUsage().maxRSS))`,
)}`;

/** The columns t, mx, my and mz of a table. */
function readMeans(path: string): number[][] {
  const [header, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return rows.map((row) =>
    ['t', 'mx', 'my', 'mz'].map((name) => Number(row[header.indexOf(name)])),
  );
}

const reference = readMeans(inProject('test/reference/standard-problem-4.tsv'));

function run(
  size: number,
  threads: number,
): { seconds: number; megabytes: number; deviation: number } {
  const folder = mkdtempSync(join(tmpdir(), 'larmor-'));
  const command = [
    ...['--import', peakReporter, inProject('exports/larmor.js')],
    ...['run', inProject('examples/standard-problem-4.yaml'), '--out', folder],
    ...['--set', `mesh.size=${size} nm`, '--threads', String(threads)],
  ];
  let output = '';
  const seconds = bestOf(1, () => {
    output = execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' });
  });
  // After the row of the relaxed state, there is one for each picosecond.
  const rows = readMeans(join(folder, 'table.tsv')).slice(1);
  rmSync(folder, { recursive: true });
  const differences = reference.flatMap(([t, ...m]) =>
    m.map((value, c) => Math.abs(value - rows[Math.round(1e12 * t)][c + 1])),
  );
  const megabytes = (Number(output.trim().split('\n').at(-1)) * 1024) / 1e6;
  return { seconds, megabytes, deviation: Math.max(...differences) };
}

const main = run(5, 2);
report('5 nm, two threads: time', main.seconds, 's', { atMost: 20 });
report('5 nm, two threads: peak memory', main.megabytes, 'MB', { atMost: 500 });
report('5 nm: largest deviation of the mean from OOMMF', main.deviation, '', { atMost: 0.08 });
report('5 nm, one thread: time', run(5, 1).seconds, 's');

const fine = run(3.125, 2);
report('3.125 nm, two threads: time', fine.seconds, 's');
report('3.125 nm, two threads: peak memory', fine.megabytes, 'MB');
report('3.125 nm: largest deviation of the mean from OOMMF', fine.deviation, '');

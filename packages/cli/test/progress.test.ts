import { describe, expect, it } from 'vitest';
import { formatDuration, ProgressDisplay } from '../src/progress.js';
import { printable } from '../src/terminal.js';

/** What is written while a stage takes 100 s of set-up and then `seconds` at an even pace. */
function watch(columns, seconds) {
  const written = [];
  let now = 0;
  const display = new ProgressDisplay({ columns, err: (text) => written.push(text) }, 2, () => now);
  const stage = { stage: 1, kind: 'run' };
  display.stageStart(stage);
  for (let steps = 0; steps < seconds; steps++) {
    now = 100 + steps;
    display.progress({ ...stage, fraction: steps / seconds, steps, t: 0 });
  }
  display.warning('Too coarse.');
  display.stageEnd();
  return written;
}

describe('progress', () => {
  it('redraws one line on a terminal, with a time left that ignores the set-up', () => {
    const written = watch(80, 4);
    const bar = '█'.repeat(5) + '░'.repeat(15);
    expect(written[2]).toBe(`\rStage 1/2 (run): ${bar} 25%, about 3 s left, 1 steps\x1b[K`);
    expect(written.slice(-2)).toEqual(['\r\x1b[K', 'warning: Too coarse.\n']);
  });

  it('never fills the width of a narrow terminal', () => {
    const lines = watch(30, 4).slice(0, -2);
    expect(lines.map((line) => line.length - '\r\x1b[K'.length)).toEqual(Array(5).fill(29));
  });

  it('writes plain lines to a log, ever more rarely', () => {
    const lines = watch(undefined, 256).slice(1, -1);
    expect(lines[0]).toBe('Stage 1/2 (run): 0%, about 4 min 15 s left, 1 steps\n');
    expect(lines.map((line) => Number(/(\d+) steps/.exec(line)[1]))).toEqual([
      1, 2, 4, 8, 16, 32, 64, 124, 184, 244,
    ]);
  });

  it('words durations', () => {
    expect([0.2, 59.5, 3725, 93_600].map(formatDuration)).toEqual([
      '1 s',
      '1 min 0 s',
      '1 h 2 min',
      '1 d 2 h',
    ]);
  });

  it("keeps a user's text from steering the terminal", () => {
    expect(printable('a\n b\x1b[2J')).toBe('a b\ufffd[2J');
  });
});

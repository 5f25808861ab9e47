import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'dist', 'parsedrill.cjs');

/** Starts the built command. `done` gives its exit status and all that it printed. */
export function start(call, options = {}) {
  const child = spawn(process.execPath, [BIN, ...call], { ...options, env: { ...process.env, ...options.env } });
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      printed[stream] += text;
    });
  }
  const done = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...printed })));
  return { child, done, printed };
}

/** A folder that is removed after the file's tests, with ways to work in it. Call it at the top of a test file. */
export function workspaces() {
  const root = mkdtempSync(join(tmpdir(), 'parsedrill-test-'));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return (files = {}) => {
    const dir = mkdtempSync(join(root, 'w'));
    const path = (...parts) => join(dir, ...parts);
    const write = (name, content) => {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    };
    for (const [name, content] of Object.entries(files)) write(name, content);
    const run = (...call) => start(call, { cwd: dir }).done;
    const read = (...parts) => readFileSync(path(...parts), 'utf8');
    /** Runs a command that must succeed. */
    const must = async (...call) => {
      const result = await run(...call);
      if (result.status !== 0)
        throw new Error(`parsedrill ${call.join(' ')} ended with ${result.status}: ${result.stderr}`);
      return result;
    };
    return { dir, path, write, run, must, read, json: (...parts) => JSON.parse(read(...parts)) };
  };
}

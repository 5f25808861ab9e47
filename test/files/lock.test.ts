import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { withFolderLock } from '../../src/files/lock.js';
import { bundle, scratchFile, scratchFolder } from './scratch.js';

const SIZE = 2_000_000;

/** A run that holds the lock and rewrites one file for ever, never yielding to its event loop. */
async function startBusyRun(folder: string) {
  const script =
    bundle(`import { withFolderLock } from './files/lock.js'; import { writeWhole } from './files/write.js';
    import { writeSync } from 'node:fs';
    await withFolderLock('.', () => { for (let round = 0; ; round++) {
      writeWhole('keys/file', Buffer.alloc(${SIZE}, round)); if (round === 1) writeSync(1, 'ready'); } });`);
  const child = spawn(process.execPath, [scratchFile('child.mjs', script)], { cwd: folder });
  onTestFinished(() => void child.kill('SIGKILL'));
  await once(child.stdout, 'data');
  return child;
}

it('refuses a second run, and lets a rerun in as soon as the first is killed', async () => {
  const folder = scratchFolder();
  const child = await startBusyRun(folder);
  await expect(withFolderLock(folder, () => 1)).rejects.toThrow(`another parsedrill run (process ${child.pid})`);
  child.kill('SIGKILL');
  await once(child, 'exit');
  writeFileSync(join(folder, 'keys', `.parsedrill-${child.pid}-9.tmp`), 'half');

  expect(await withFolderLock(folder, () => 'done')).toBe('done');
  expect(readdirSync(folder, { recursive: true })).toEqual(['keys', join('keys', 'file')]);
  const left = readFileSync(join(folder, 'keys', 'file'));
  expect(left.equals(Buffer.alloc(SIZE, left[0]))).toBe(true);
});

it('frees the folder when the job fails', async () => {
  const folder = join(scratchFolder(), 'new');
  await expect(withFolderLock(folder, () => Promise.reject(new Error('failed')))).rejects.toThrow('failed');
  expect(readdirSync(folder)).toEqual([]);
});

it('does not judge a run on another machine, and says which file to delete', async () => {
  const name = '.parsedrill-999999-0-0@another-machine.lock';
  const folder = scratchFolder({ [name]: '' });
  await expect(withFolderLock(folder, () => 1)).rejects.toThrow(`delete ${join(folder, name)}`);
});

it.runIf(process.platform === 'linux')('is not fooled by a process id that was used again', async () => {
  const folder = scratchFolder();
  const [own] = await withFolderLock(folder, () => readdirSync(folder));
  writeFileSync(join(folder, own.replace(/-\d+-\d+@/, '-1-0@')), '');
  expect(await withFolderLock(folder, () => 'done')).toBe('done');
});

import { SingleBar } from 'cli-progress';
import { print } from './messages.js';

/** A long job logs a plain line at each quarter. */
const LONG_JOB = 500;

/** Runs a job with a progress bar on a terminal, and with plain lines anywhere else. */
export async function withProgress<Result>(
  label: string,
  total: number,
  job: (reach: (done: number) => void) => Promise<Result>,
): Promise<Result> {
  const bar = process.stderr.isTTY
    ? new SingleBar({
        format: `${label} {bar} {value}/{total}`,
        barsize: 30,
        barCompleteChar: '█',
        barIncompleteChar: '░',
        clearOnComplete: true,
      })
    : undefined;
  bar?.start(total, 0);
  let quarters = 0;
  const reach = (done: number): void => {
    bar?.update(done);
    if (bar || total < LONG_JOB || done >= total || Math.floor((4 * done) / total) <= quarters) return;
    quarters = Math.floor((4 * done) / total);
    print(`${label}: ${done}/${total}`);
  };
  let result: Result;
  try {
    result = await job(reach);
  } finally {
    bar?.stop();
  }
  print(`${label}: ${total}/${total}`);
  return result;
}

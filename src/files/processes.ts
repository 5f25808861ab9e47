import { readFileSync } from 'node:fs';
import { errorCode } from './faults.js';

/** The fields that Linux reports after a process's name; none elsewhere. */
function linuxStatus(pid: number): string[] {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, 'latin1');
    return status.slice(status.lastIndexOf(')') + 2).split(' ');
  } catch {
    return [];
  }
}

const START_TIME_FIELD = 19;

/** Tells a process from a later one that got the same id. "0" where the system does not say. */
export function startTimeOf(pid: number): string {
  return linuxStatus(pid)[START_TIME_FIELD] ?? '0';
}

export function isRunning(pid: number, startTime = '0'): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return false;
  }
  const status = linuxStatus(pid);
  // A killed process stays listed, as a zombie, until its parent asks after it.
  if (status[0] === 'Z') return false;
  return startTime === '0' || (status[START_TIME_FIELD] ?? startTime) === startTime;
}

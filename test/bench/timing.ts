import { spawnSync } from 'node:child_process';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

// Loading extra certificates slows every start of Node, which would flatter the start-up ratios.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

const REPORT_MEMORY = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
if (isMainThread) process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));`;

/** Runs Node from start to exit. `megabytes` is the peak resident memory of the process with all its threads. */
export function timeNode(call, { cwd, measuresMemory = false } = {}) {
  const start = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    [...(measuresMemory ? ['--import', REPORT_MEMORY] : []), ...call],
    { cwd, env, encoding: 'utf8' },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`node ${call.join(' ')} failed: ${stderr}`);
  return { seconds, megabytes: Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024 };
}

// `npm start`: the main job on made-up students, from the exam file to their grades.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
// `npm start -- --no-sandbox` and the like go to the commands that print.
const flags = process.argv.slice(2);

function parsedrill(...call) {
  console.log(`\n> parsedrill ${call.join(' ')}`);
  const { status } = spawnSync(process.execPath, [join(root, 'dist', 'parsedrill.cjs'), ...call], {
    cwd: root,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
}

parsedrill(
  'generate',
  join('exercises', 'midterm.yaml'),
  '--roster',
  join('exercises', 'sample-roster.csv'),
  '--out',
  'out',
  ...flags,
);
parsedrill('simulate', 'out');
parsedrill('grade', 'out', join('out', 'submissions'), ...flags);

console.log(`
Open these first:
  ${join('out', 'print', 'worksheets.pdf')}   what the students get
  ${join('out', 'print', 'keys.pdf')}         the worked keys
  ${join('out', 'grades', 'report.html')}     the simulated class, with links to each student's feedback`);

import { distance } from 'fastest-levenshtein';
import type { ReadingNote } from '../reader.js';
import { contentLines, type Line, splitKey, unquoted } from './lines.js';
import { inBlockStyle } from './machine-written.js';
import type { Section } from './repair.js';

/** An answer file before any answer is read: whose it says it is, and its lines. */
export interface AnswerFile {
  readonly exam?: string;
  readonly variant?: string;
  readonly lines: readonly Line[];
  readonly notes: readonly ReadingNote[];
}

export interface ExpectedExercise {
  readonly id: string;
  readonly tasks: readonly string[];
}

export interface Outline {
  /** By exercise, then by task. */
  readonly sections: ReadonlyMap<string, ReadonlyMap<string, Section>>;
  readonly notes: readonly ReadingNote[];
}

/** Keys that students add of their own accord, and that can mean nothing else. */
const HARMLESS_KEY = /^(?:name|student|e-?mail|group|nume|nome|имя|фио)$/i;
/** Keys that belong to the task above them even when they stand level with it. */
const COMPANION_KEY = /^(?:conflicts?|reason|because|transitions)$/i;

/** Throws a LimitError for a file past the limits, and nothing else whatever the text. */
export function openAnswerFile(text: string): AnswerFile {
  const found = new Map<string, string>();
  const notes: ReadingNote[] = [];
  const all = contentLines(inBlockStyle(text));
  const margin = all.reduce((least, { indent }) => Math.min(least, indent), Number.POSITIVE_INFINITY);
  const lines = all.filter(({ text: content, number, indent }) => {
    const pair = indent <= margin + 1 ? splitKey(content) : undefined;
    const key = pair?.key.toLowerCase() ?? '';
    if (!pair || (key !== 'exam' && key !== 'variant'))
      return !(pair?.value && HARMLESS_KEY.test(key) && indent === margin);
    const value = unquoted(pair.value.replace(/(?:^|\s+)#\s.*$/, '')).trim();
    if (found.has(key) && found.get(key) !== value) notes.push({ code: 'repeated-key', line: number, text: pair.key });
    if (value !== '') found.set(key, value);
    return false;
  });
  return { exam: found.get('exam'), variant: found.get('variant'), lines, notes };
}

function squashed(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

/** A header may have lost its colon. */
function headerOf({ text }: Line): { key: string; value: string } {
  return splitKey(text) ?? { key: text.replace(/\s+#.*/, '').replace(/[.;]$/, ''), value: '' };
}

/** Finds each task's lines by the names of exercises and tasks, so that a broken line cannot reach past its own task. */
export function outline(
  file: AnswerFile,
  exercises: readonly ExpectedExercise[],
  isSymbol: (name: string) => boolean = () => false,
): Outline {
  const { lines } = file;
  const sections = new Map(exercises.map(({ id }) => [id, new Map<string, Section>()]));
  const notes = [...file.notes];
  const headers = lines.map(headerOf);
  const names = headers.map(({ key }) => squashed(key));
  const byId = new Map(exercises.map((exercise) => [squashed(exercise.id), exercise]));
  const allTasks = new Set(exercises.flatMap(({ tasks }) => tasks.map(squashed)));
  const opensTasks = (index: number): boolean =>
    allTasks.has(names[index + 1]) && /^(?:#.*)?$/.test(headers[index].value);
  const margin = lines[0]?.indent ?? 0;
  const seen = new Set<ExpectedExercise>();
  let exercise = exercises.length === 1 ? exercises[0] : undefined;
  let current: { header: Line; value: string; lines: Line[] } | undefined;
  const found: { exercise: ExpectedExercise; task: string; section: Section }[] = [];

  lines.forEach((line, index) => {
    const { key, value } = headers[index];
    const note = (code: ReadingNote['code'], taken?: string): void => {
      notes.push({ code, line: line.number, text: code === 'broken-line' ? line.text : key, taken });
    };
    const isLevel = !current || line.indent <= current.header.indent;
    const isOutermost = line.indent <= margin && (!current || line.indent < current.header.indent);
    const named = byId.get(names[index]);
    let task = exercise?.tasks.find((name) => squashed(name) === names[index]);

    if (named && !(task && seen.has(named) && !isOutermost) && (isOutermost || (isLevel && opensTasks(index)))) {
      if (seen.has(named)) note('repeated-key');
      if (value !== '' && !value.startsWith('#')) note('broken-line');
      seen.add(named);
      [exercise, current] = [named, undefined];
      return;
    }
    if (!task && isOutermost && opensTasks(index) && !allTasks.has(names[index])) {
      const missing = exercises.filter(({ id }) => !names.includes(squashed(id))).filter((other) => !seen.has(other));
      [exercise, current] = [missing[0], { header: line, value, lines: [] }];
      note(exercise ? 'key-read-as' : 'unknown-key', exercise?.id);
      if (exercise) seen.add(exercise);
      if (exercise) current = undefined;
      return;
    }
    // A nonterminal may be named like a task, but then its line is one of the answers and has no block of its own.
    const opensBlock =
      value === '' && ((lines[index + 1]?.indent ?? 0) > line.indent || /^-/.test(lines[index + 1]?.text ?? ''));
    const isTask =
      task !== undefined &&
      (isLevel || !isInside(current, line) || (opensBlock && !isSymbol(key) && found.at(-1)?.task !== task));
    const isFlat =
      current !== undefined &&
      (current.lines[0] ?? line).indent <= current.header.indent &&
      current.value === '' &&
      !isOutermost;
    const nearest =
      isLevel && !task
        ? exercise?.tasks.find(
            (name) => distance(squashed(name), names[index]) <= (name.length > 5 ? 2 : 1) + Number(isSwap(name, key)),
          )
        : undefined;
    const belongsAbove =
      !isLevel ||
      /^-(?:\s|$)/.test(line.text) ||
      COMPANION_KEY.test(key) ||
      !splitKey(line.text) ||
      (isFlat && !allTasks.has(names[index]));
    if (!isTask && !nearest && current && belongsAbove) {
      current.lines.push(line);
      return;
    }
    current = { header: line, value, lines: [] };
    task ??= nearest;
    if (nearest) note('key-read-as', nearest);
    if (exercise && task) found.push({ exercise, task, section: current });
    else note(splitKey(line.text) ? 'unknown-key' : 'broken-line');
  });

  for (const { exercise: owner, task, section } of found) {
    const own = sections.get(owner.id);
    const earlier = own?.get(task);
    if (earlier && !hasContent(section)) continue;
    if (earlier && hasContent(earlier)) notes.push({ code: 'repeated-key', line: section.header.number, text: task });
    own?.set(task, section);
  }
  return { sections, notes };
}

/** Whether the line stands as deep as the answers of the open task. */
function isInside(section: Section | undefined, line: Line): boolean {
  const first = section?.lines[0];
  return (
    section !== undefined &&
    line.indent >= (first ? Math.max(first.indent, section.header.indent + 2) : section.header.indent + 2)
  );
}

function isSwap(name: string, written: string): boolean {
  return [...name].sort().join('') === [...written.toLowerCase()].sort().join('');
}

function hasContent({ value, lines }: Section): boolean {
  return value !== '' || lines.some(({ text }) => !text.endsWith(':'));
}

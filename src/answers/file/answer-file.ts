import type { ReadingNote } from '../reader.js';
import { contentLines, type Line, splitKey, unquoted } from './lines.js';
import { inBlockStyle } from './machine-written.js';

/** An answer file before any answer is read: whose it says it is, and its lines. */
export interface AnswerFile {
  readonly exam?: string;
  readonly variant?: string;
  readonly lines: readonly Line[];
  readonly notes: readonly ReadingNote[];
}

/** Keys that students add of their own accord, and that can mean nothing else. */
const HARMLESS_KEY = /^(?:name|student|e-?mail|group|nume|nome|имя|фио)$/i;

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

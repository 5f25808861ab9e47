import type { Mark, Marking } from '../task.js';

/** A marking against the student's own groundwork, where only what the key has too is called right. */
export function asCarried(own: Marking, direct: Marking): Marking {
  const marks = new Map<string, Mark>();
  for (const [place, mark] of own.marks)
    marks.set(place, mark === 'right' && direct.marks.get(place) !== 'right' ? 'carried' : mark);
  return { ...own, marks };
}

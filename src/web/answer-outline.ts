import type { Raw } from '../answers/raw.js';
import { type Answer, type Layout, shapeOf } from '../answers/shapes/list.js';
import type { Vocabulary } from '../answers/vocabulary.js';

function leavesOf(raw: Raw, path: readonly string[]): string[] {
  if (raw.kind === 'list') return raw.items.flatMap((item) => leavesOf(item, path));
  if (raw.kind === 'map') return raw.entries.flatMap(({ key, value }) => leavesOf(value, [...path, key]));
  return raw.text === '' ? [] : [[...path, raw.text].join(': ')];
}

/** An answer as lines that can each stand alone: a set, a cell, a step, an item. */
export function answerOutline(answer: Answer, layout: Layout, vocabulary: Vocabulary): string[] {
  return leavesOf(shapeOf(layout).write(answer, layout, vocabulary), []);
}

import { Grammar } from '../grammar/model.js';
import type { Notation } from './notation.js';
import { type Raw, rawText } from './raw.js';
import { type Doubt, Reader, type ReadingNote } from './reader.js';
import { type Answer, type Layout, readAnswer, shapeOf } from './shapes/list.js';
import type { KnownStates } from './state-names.js';
import { Vocabulary } from './vocabulary.js';

/** What earlier answers of an exercise have settled for reading the later ones. */
export interface ReadingContext {
  readonly vocabulary: Vocabulary;
  readonly states?: KnownStates;
}

export interface Reading {
  readonly answer: Answer;
  readonly notes: readonly ReadingNote[];
  readonly doubts: readonly Doubt[];
}

/** Reads one task's answer. `flipped` lists the doubts whose second reading is to be taken. */
export function readTask(
  raw: Raw | undefined,
  layout: Layout,
  context: ReadingContext,
  flipped?: ReadonlySet<string>,
): Reading {
  const reader = new Reader(context.vocabulary, context.states, flipped);
  const answer = readAnswer(raw ?? rawText(''), layout, reader);
  return { answer, notes: reader.notes, doubts: reader.doubts };
}

/** After a grammar, answers speak of its symbols; after an automaton or an LR table, of its states. */
export function contextAfter(
  context: ReadingContext,
  layout: Layout,
  answer: Answer,
  notation: Notation,
): ReadingContext {
  if (answer.shape === 'grammar' && answer.grammar) {
    return { vocabulary: new Vocabulary(Grammar.from(answer.grammar, notation.end), notation.epsilon) };
  }
  const named = shapeOf(layout).namedStates?.(answer, layout);
  if (!named || named.names.length === 0) return context;
  const { names = [], successors = [] } = context.states ?? {};
  return {
    vocabulary: context.vocabulary,
    states: {
      names: [...new Set([...names, ...named.names])],
      successors: new Map([...successors, ...named.successors]),
    },
  };
}

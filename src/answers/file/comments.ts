import { runsOf } from '../../grammar/lexicon.js';
import { foldSpelling } from '../../grammar/spelling.js';
import type { Vocabulary } from '../vocabulary.js';

export interface Uncommented {
  readonly text: string;
  readonly alternative?: string;
}

/** YAML drops everything after ` #`. Here that is a comment only if words follow, since # is also an end marker. */
export function withoutComment(value: string, vocabulary: Vocabulary | undefined): Uncommented {
  if (!value.includes('#')) return { text: value };
  for (const { 0: found, index } of value.matchAll(/"[^"]*"|(?<=^|\s)#/g)) {
    if (found !== '#') continue;
    const before = value.slice(0, index).trimEnd();
    const after = value.slice(index + 1);
    const [stretch] = after.split(/\||\s#/, 1);
    const isInRow =
      after.includes('|') &&
      !/\p{L}{3}.*\s\p{L}{3}/u.test(stretch.replace(/\S+/g, (run) => (isSymbolic(run, vocabulary) ? '' : run)));
    if (isInRow || /^\s*[,;:}\])/]/.test(after) || stretch.trim() === '') continue;
    if (!runsOf(stretch.replace(/[,;{}[\]()/]/g, ' ')).every((run) => isSymbolic(run, vocabulary))) {
      // `a, # not sure` has a comma that nothing follows: the sign may be the last member as well.
      return /,$/.test(before) ? { text: `${before} #`, alternative: before } : { text: before };
    }
    if (
      vocabulary?.hasName('#') ||
      /[,{[(]$/.test(before) ||
      (/->|→/.test(stretch) && !/^\s+\S+\s*(?:->|→)/.test(stretch))
    )
      continue;
    const rest = withoutComment(after, vocabulary).text;
    const asMarker = `${value.slice(0, index + 1)}${rest}`;
    const looksLikeComment = /,/.test(before) || /\s\s$/.test(value.slice(0, index)) || /->|→/.test(stretch);
    return looksLikeComment ? { text: before, alternative: asMarker } : { text: asMarker, alternative: before };
  }
  return { text: value };
}

function isSymbolic(run: string, vocabulary: Vocabulary | undefined): boolean {
  if (/^(?:->|→|[.•]|match|return|\p{L}?\d+|eps)$/u.test(foldSpelling(run))) return true;
  if (!vocabulary) return !/\p{L}{3}|[?!]/u.test(run);
  return vocabulary.cut(run).length > 0 || vocabulary.cut(run.replace(/[.•]/g, '')).length > 0;
}

/** Whether a line that begins with # is a row of a trace whose stack does, or a cell whose lookahead does. */
export function isAnswerLine(text: string, vocabulary: Vocabulary | undefined): boolean {
  const [first, ...others] = text.slice(1).split('|');
  if (others.length > 0)
    return !/[$#⊥]|^\s*-\s/.test(first) && runsOf(first).every((run) => isSymbolic(run, vocabulary));
  const second = /^ ([^\s:]+): /.exec(first)?.[1] ?? '';
  return vocabulary?.hasName('#') === true && (vocabulary.terminals.includes(second) || second === vocabulary.end);
}

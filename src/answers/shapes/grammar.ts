import { InputError } from '../../grammar/errors.js';
import type { GrammarData } from '../../grammar/model.js';
import { grammarLines } from '../../grammar/print.js';
import { readGrammar } from '../../grammar/read.js';
import { ARROW, spell } from '../../grammar/spelling.js';
import { flatText, type Raw, rawList } from '../raw.js';
import type { Reader } from '../reader.js';
import { linesOf } from '../structure.js';
import type { Shape } from './shape.js';

export interface GrammarLayout {
  readonly shape: 'grammar';
}

export interface GrammarAnswer {
  readonly shape: 'grammar';
  readonly grammar?: GrammarData;
}

const MOST_ANSWER_PRODUCTIONS = 1000;

export const grammarShape: Shape<GrammarLayout, GrammarAnswer> = {
  read(raw, _, reader) {
    const { grammar: original, epsilonSign } = reader.vocabulary;
    const terminals = original.terminals.map((symbol) => original.name(symbol));
    const lines = ruleLines(raw, reader);
    // A line that cannot be read is dropped, and the others still count.
    for (let attempt = 0; lines.length > 0 && attempt < 20; attempt++) {
      try {
        const { productions } = readGrammar(lines.map(({ text }) => text).join('\n'), {
          terminals,
          epsilon: epsilonSign,
        }).grammar;
        if (productions.length > MOST_ANSWER_PRODUCTIONS) break;
        return {
          shape: 'grammar',
          grammar: { start: startOf(productions, original.name(original.start)), productions },
        };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const [broken] = lines.splice((error.place.line ?? 1) - 1, 1);
        reader.note('broken-line', broken.text, broken.line);
      }
    }
    if (lines.length > 0) reader.note('unreadable', lines[0].text, lines[0].line);
    return { shape: 'grammar' };
  },

  write({ grammar }, _, vocabulary) {
    const quoted = (name: string): string => (name === '#' ? '"#"' : spell(name));
    return rawList(grammar ? grammarLines(grammar, quoted).map((line) => vocabulary.typed(line)) : []);
  },

  blank: () => rawList([]),
  isBlank: ({ grammar }) => grammar === undefined,
};

/** The old start symbol, wherever its rule stands; but the first head if that is new and nothing refers to it. */
function startOf(productions: GrammarData['productions'], oldStart: string): string {
  const [{ head: first }] = productions;
  const isUsed = productions.some(({ head, body }) => head !== first && body.includes(first));
  return isUsed && productions.some(({ head }) => head === oldStart) ? oldStart : first;
}

function ruleLines(raw: Raw, reader: Reader): { text: string; line?: number }[] {
  if (raw.kind === 'map') {
    return raw.entries.flatMap(({ key, value, line }) => {
      const lines = ruleLines(value, reader);
      if (lines.some(({ text }) => ARROW.test(text))) return lines;
      return lines.length === 0 ? [] : [{ text: `${key} -> ${lines.map(({ text }) => text).join(' | ')}`, line }];
    });
  }
  return linesOf(raw).flatMap((part) => {
    if (part.kind === 'map') return ruleLines(part, reader);
    const text = part.kind === 'text' ? reader.text(part) : flatText(part);
    const unlisted = text.replace(/^\[(.*(?:->|→).*)\]$/, '$1');
    return text === '' ? [] : [{ text: ARROW.test(text) ? unlisted : text.replace(/=>|⇒/, '->'), line: part.line }];
  });
}

import { Lexicon } from './lexicon.js';
import type { RawRule, Run } from './rule-lines.js';
import { EPSILON_WORD, foldSpelling } from './spelling.js';

/** Terminals that slides write as words even where all else is one letter a symbol. */
const USUAL_WORDS = new Set(
  (
    'id num int if then else begin end while do for of or and not true false var let in char real bool const print ' +
    'op nil null return other atom ident digit'
  ).split(' '),
);
const SHORT_HEAD = /^\p{Lu}\d*'*$/u;
const NAME_CHARACTER = "[\\p{L}\\p{N}_'’′″]";
const PIECE = new RegExp(`<[\\p{L}][\\p{L}\\p{N}_-]*>|(?:_\\{\\d+\\}|${NAME_CHARACTER})+|:=|[=!<>]=|&&|\\S`, 'gu');
const LETTER = /.(?:_\{\d+\}|_\d+|[₀-₉'’′″])*/gu;

/** A nonterminal, or a stretch of other characters that may be one terminal or several. */
interface Part {
  readonly text: string;
  readonly isHead: boolean;
}

/** How a stretch of letters with two readings was read. */
export interface Choice {
  readonly text: string;
  readonly symbols: readonly string[];
  readonly run: Run;
}

/** Decides, from the whole grammar, where `aSb` is three symbols and where `id` is one. */
export class RunSplitter {
  readonly choices: Choice[] = [];
  readonly #heads: Lexicon;
  readonly #shortHeads: string[];
  readonly #singleLetters = new Set<string>();
  readonly #isCompact: boolean;
  /** Whether some body glues a nonterminal to letters, which settles that letters are symbols. */
  readonly #hasProof: boolean;

  constructor(rules: readonly RawRule[]) {
    const heads = [...new Set(rules.map(({ head }) => head))];
    this.#heads = new Lexicon(heads);
    this.#shortHeads = heads.map(foldSpelling).filter((head) => SHORT_HEAD.test(head));
    const pieces = rules.flatMap(({ runs }) => runs.flatMap((run) => (run.quoted ? [] : this.#pieces(run.text))));
    const glued = pieces.map((piece) => this.#parts(piece));
    for (const { text, isHead } of glued.flat())
      if (!isHead && letters(text).length === 1) this.#singleLetters.add(text);
    const hasSpaces = rules.some(({ runs }) => runs.filter((run) => !run.quoted).length > 1);
    this.#hasProof = glued.some((parts) => this.#isPlainlyCompact(parts));
    this.#isCompact = this.#shortHeads.length > 0 && (!hasSpaces || this.#hasProof);
  }

  split(run: Run, standsAlone: boolean): string[] {
    return this.#pieces(run.text).flatMap((piece) => {
      const parts = this.#parts(piece);
      if (parts.length === 1 && parts[0].isHead) return [parts[0].text];
      if (!this.#isCompact) return this.#choose(piece, true, run);
      return parts.flatMap(({ text, isHead }) =>
        isHead ? [text] : this.#choose(text, this.#isWord(text, parts.length === 1, standsAlone), run),
      );
    });
  }

  #isPlainlyCompact(parts: readonly Part[]): boolean {
    const isLetters = ({ text }: Part): boolean =>
      letters(text).length === 1 || letters(text).every((letter) => this.#singleLetters.has(letter));
    const isEnclosed = (index: number): boolean => index > 0 && index < parts.length - 1;
    if (parts.length < 2) return false;
    return (
      parts.every((part) => part.isHead || isLetters(part)) ||
      parts.some((part, index) => part.isHead && isEnclosed(index) && letters(parts[index - 1].text).length === 1)
    );
  }

  #isWord(text: string, isWholePiece: boolean, standsAlone: boolean): boolean {
    if (EPSILON_WORD.test(text)) return true;
    if (!/^[\p{L}\p{N}]/u.test(text) || /_\p{L}/u.test(text)) return true;
    if (letters(text).every((letter) => this.#singleLetters.has(letter))) return false;
    if (USUAL_WORDS.has(text.toLowerCase())) return true;
    if (isWholePiece && !this.#hasProof) return !/^(?:[a-f]+|[01]+|[x-z]+)$/.test(text);
    return isWholePiece && (/\p{Lu}/u.test(text) || text.length > 3 || (!standsAlone && text.length > 2));
  }

  #choose(text: string, asWord: boolean, run: Run): string[] {
    const symbols = asWord ? [text] : letters(text);
    const hasTwoReadings = letters(text).length > 1 && /^[\p{L}\p{N}]/u.test(text) && !EPSILON_WORD.test(text);
    if (hasTwoReadings && this.#shortHeads.length > 0) this.choices.push({ text, symbols, run });
    return symbols;
  }

  /** Cuts at punctuation: `(E)` and `id+T` are never one symbol, while `:=` and `stmt-list` may be. */
  #pieces(text: string): string[] {
    const isOperator = /^[^\p{L}\p{N}()[\]{}]+$/u.test(text);
    const isHyphenated =
      /^\p{Ll}{2,}(?:-\p{Ll}{2,})+$/u.test(text) && !text.split('-').some((word) => this.#isKnown(word));
    if (isOperator || isHyphenated || this.#heads.lookUp(text) !== undefined || EPSILON_WORD.test(text)) return [text];
    return (text.match(PIECE) ?? []).flatMap((piece) =>
      /^<.+>$/.test(piece) && this.#heads.lookUp(piece) === undefined && this.#isKnown(piece.slice(1, -1))
        ? ['<', piece.slice(1, -1), '>']
        : [piece],
    );
  }

  #isKnown(word: string): boolean {
    return word.length === 1 || USUAL_WORDS.has(word) || this.#heads.lookUp(word) !== undefined;
  }

  /** Finds the one-letter nonterminals inside a piece. A capital that is none makes the piece a word, like EOF. */
  #parts(piece: string): Part[] {
    const whole = this.#heads.lookUp(piece);
    if (whole !== undefined) return [{ text: whole, isHead: true }];
    if (EPSILON_WORD.test(piece) || piece.startsWith('<')) return [{ text: piece, isHead: false }];
    const parts: Part[] = [];
    let strayCapitals = 0;
    const rest = letters(piece);
    while (rest.length > 0) {
      const length = [4, 3, 2, 1].find(
        (count) => count <= rest.length && this.#shortHeads.includes(foldSpelling(rest.slice(0, count).join(''))),
      );
      const text = rest.splice(0, length ?? 1).join('');
      const last = parts.at(-1);
      if (length === undefined && /\p{Lu}/u.test(text)) strayCapitals++;
      if (length !== undefined) parts.push({ text: this.#heads.lookUp(text) ?? text, isHead: true });
      else if (last && !last.isHead && !/\p{Lu}/u.test(last.text + text)) {
        parts[parts.length - 1] = { text: last.text + text, isHead: false };
      } else parts.push({ text, isHead: false });
    }
    const isWord = strayCapitals > 0 && /^(?:[\p{Lu}_]{2,}\d*|\p{Lu}\p{Ll}{2,}.*|\p{Ll}{3,}.*)$/u.test(piece);
    const isCapitalsOnly =
      piece.length === 2 && parts.some(({ isHead }) => isHead) && !USUAL_WORDS.has(piece.toLowerCase());
    return isWord && !isCapitalsOnly ? [{ text: piece, isHead: false }] : parts;
  }
}

function letters(text: string): string[] {
  return text.match(LETTER) ?? [];
}

import { runsOf } from '../grammar/lexicon.js';
import { EPSILON } from '../grammar/print.js';
import { type Raw, type RawText, textsIn } from './raw.js';
import type { KnownStates } from './state-names.js';
import type { Vocabulary } from './vocabulary.js';

/** Something that could not be read for certain. It says nothing of right or wrong. */
export interface ReadingNote {
  readonly code: 'unreadable' | 'broken-line' | 'unknown-key' | 'repeated-key' | 'key-read-as' | 'two-readings';
  readonly line?: number;
  readonly text: string;
  readonly taken?: string;
  readonly other?: string;
}

/** Text with two readings. The grader tries both, and asks for a review if that changes the mark. */
export interface Doubt extends ReadingNote {
  readonly id: string;
  /** Whether the reading taken is the one that the sheet teaches, so that the other matters only if it earns more. */
  readonly isConventional: boolean;
}

/** The state of reading one task's answer. */
export class Reader {
  readonly notes: ReadingNote[] = [];
  readonly doubts: Doubt[] = [];
  line: number | undefined;
  #whole: Raw | undefined;
  #writesEndMarker: boolean | undefined;

  constructor(
    readonly vocabulary: Vocabulary,
    /** The states that an earlier answer or the sheet has named. */
    readonly states?: KnownStates,
    private readonly flipped?: ReadonlySet<string>,
  ) {}

  begin(raw: Raw): void {
    [this.#whole, this.line] = [raw, raw.line];
  }

  /** Whether the answer writes the end marker anywhere. If not, a short lookahead means that the input ends. */
  get writesEndMarker(): boolean {
    const hasMarker = ({ text }: RawText): boolean =>
      [...'$#⊥⊣⟂'].some((sign) => text.includes(sign) && !this.vocabulary.hasName(sign)) || /eof/i.test(text);
    this.#writesEndMarker ??= !this.#whole || textsIn(this.#whole).some(hasMarker);
    return this.#writesEndMarker;
  }

  note(code: ReadingNote['code'], text: string, line: number | undefined = this.line): void {
    if (this.notes.some((note) => note.code === code && note.line === line && note.text === text)) return;
    this.notes.push({ code, line, text });
  }

  /** Records two readings of `text`, and tells whether to take the second. */
  takesSecond(text: string, first: string, second: string, isConventional: boolean): boolean {
    const id = `${this.line} ${text} ${second}`;
    const isFlipped = this.flipped?.has(id) ?? false;
    const [taken, other] = isFlipped ? [second, first] : [first, second];
    if (!this.doubts.some((doubt) => doubt.id === id)) {
      this.doubts.push({ code: 'two-readings', id, line: this.line, text, taken, other, isConventional });
    }
    return isFlipped;
  }

  text({ text, alternative, line }: RawText): string {
    this.line = line ?? this.line;
    if (alternative === undefined) return text.trim();
    // A comment made of terminals alone is unlikely, so reading them as members needs no second opinion.
    const keepsAll = text.length > alternative.length;
    return (this.takesSecond(keepsAll ? text : alternative, text, alternative, keepsAll) ? alternative : text).trim();
  }

  /** The symbols of one run, ε among them. What is no symbol stays as typed. */
  run(run: string): string[] {
    const [first, second] = this.vocabulary.cut(run);
    if (second) return this.takesSecond(run, first.join(' '), second.join(' '), false) ? second : first;
    if (first) return first;
    // A stray letter is simply a wrong symbol; anything longer may be a notation we do not know.
    if (!/^[A-Za-z]$/.test(run)) this.note('unreadable', run);
    return [run];
  }

  /** A string of symbols, without ε. */
  symbols(text: string): string[] {
    return (
      this.vocabulary.spaced(text) ??
      runsOf(text)
        .flatMap((run) => this.run(run))
        .filter((token) => token !== EPSILON)
    );
  }

  /** Every way to read the text as known symbols, the likeliest first. It leaves no note. */
  readings(text: string): string[][] {
    const spaced = this.vocabulary.spaced(text);
    if (spaced) return [spaced];
    let readings: string[][] = [[]];
    for (const run of runsOf(text)) {
      if (readings.length === 0) break;
      const cuts = this.vocabulary.cut(run).map((cut) => cut.filter((token) => token !== EPSILON));
      readings = readings.flatMap((before) => cuts.map((cut) => [...before, ...cut])).slice(0, 8);
    }
    return readings;
  }
}

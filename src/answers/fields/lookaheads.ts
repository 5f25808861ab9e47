import { runsOf } from '../../grammar/lexicon.js';
import { EPSILON } from '../../grammar/print.js';
import { isKeyword } from '../keywords.js';
import type { Reader } from '../reader.js';
import { joinTokens, tokensOf } from '../vocabulary.js';

/** Strings of at most k terminals. `closed` ones reach to the end marker, as in FOLLOW, so that ε stands for it. */
export interface LookaheadField {
  readonly kind: 'lookahead';
  readonly k: number;
  readonly closed: boolean;
}

/** The members of `{a, b}`, `a b`, `ab, ac` and the like. */
export function readLookaheads(written: string, field: LookaheadField, reader: Reader): string[] {
  const listed = plainlyListed(written, field, reader);
  if (listed) return listed;
  if (isKeyword('nothing', written) && reader.vocabulary.cut(written).length !== 1) return [];
  const text = unwrapped(withoutTrimmings(written, reader), field, reader);
  const pieces = tuplesIn(text, field, reader) ?? piecesOf(text, field, reader);
  const members = pieces.flatMap((piece) => membersOf(piece, pieces.length === 1, field, reader));
  return finishedSet(members, field, reader);
}

/** One lookahead, as in the head of a column or an item of a list. */
export function readLookahead(text: string, field: LookaheadField, reader: Reader): string {
  return finished(reader.symbols(text), field, reader);
}

/** A set as the key writes it. A comma that is a member stands in quotes. */
export function lookaheadsText(members: readonly string[]): string {
  const quoted = (member: string): string =>
    joinTokens(tokensOf(member).map((token) => (token === ',' ? '","' : token)));
  return members.map((member) => (member.includes(',') ? quoted(member) : member)).join(', ');
}

/** ε stands for the end marker, but not in a set that has the marker as well: there it is a member, and a wrong one. */
function finishedSet(members: readonly string[][], field: LookaheadField, reader: Reader): string[] {
  const hasMarker = members.some(([first]) => first === reader.vocabulary.end);
  return members.map((member) =>
    hasMarker && member.every((token) => token === EPSILON) ? EPSILON : finished(member, field, reader),
  );
}

/** Leaves the set itself of `FIRST(T) = {a} ∪ {b}. // why`. */
function withoutTrimmings(text: string, { vocabulary }: Reader): string {
  const unless = (sign: string, pattern: RegExp, own: string, replacement = ''): string =>
    vocabulary.hasName(sign) ? own : own.replace(pattern, replacement);
  const set = text.replace(/^(?:(?:first|follow)\S*\([^=]*=\s*)+/i, '').replace(/\s+\/\/\s*\p{L}{3}.*/u, '');
  return unless('}', /\}\s*[∪U+]\s*\{/g, unless('.', /\.$/, set), ', ');
}

function finished(symbols: readonly string[], { k, closed }: LookaheadField, reader: Reader): string {
  const { end } = reader.vocabulary;
  const tokens = symbols.filter((token) => token !== EPSILON);
  const endAt = tokens.indexOf(end);
  if (endAt >= 0)
    return joinTokens(tokens.slice(endAt).every((token) => token === end) ? tokens.slice(0, endAt + 1) : tokens);
  const endsHere =
    closed && tokens.length < k && (tokens.length === 0 || symbols.at(-1) === EPSILON || !reader.writesEndMarker);
  return joinTokens(endsHere ? [...tokens, end] : tokens);
}

/** `a b, a c`, with nothing in it that could be read another way. */
function plainlyListed(text: string, field: LookaheadField, reader: Reader): string[] | undefined {
  if (!/^[\w$ ,]+$/.test(text) || reader.vocabulary.hasName(',')) return undefined;
  const pieces = text.split(', ');
  const members: string[][] = [];
  for (const piece of pieces) {
    const symbols = reader.vocabulary.spaced(piece);
    const isWhole = symbols && (piece === 'eps' || symbols.length === piece.split(' ').length);
    if (!isWhole || symbols.length > (pieces.length > 1 ? field.k : 1)) return undefined;
    members.push(symbols);
  }
  return finishedSet(members, field, reader);
}

/** Takes off the braces or brackets around a set, unless they are members of it. */
function unwrapped(text: string, { k }: LookaheadField, reader: Reader): string {
  const { vocabulary } = reader;
  if (k === 1 && vocabulary.hasName('(') && /^\([^\s,].*,.*[^\s,]\)$/.test(text)) return text.slice(1, -1);
  const [open, close] = ['{}', '[]'].find(([sign]) => text.startsWith(sign)) ?? '';
  if (!open) return text.endsWith('}') && !vocabulary.hasName('}') ? text.slice(0, -1) : text;
  const isClosed = text.length > 1 && text.endsWith(close);
  const inner = text.slice(1, isClosed ? -1 : undefined);
  if (!vocabulary.hasName(open)) return inner;
  if (!isClosed || /^\s*,|,\s*$/.test(inner)) return text;
  if (!/^\s/.test(inner)) return inner;
  return reader.takesSecond(text, text, inner.trim(), true) ? inner : text;
}

/** `(a, b), (a, c)` and `[a, b], [c]`, where those brackets are not terminals. */
function tuplesIn(text: string, { k }: LookaheadField, { vocabulary }: Reader): string[] | undefined {
  if (k > 1 && /\(.*,.*\)/.test(text) && !['(', ')', ',', ';'].some((sign) => vocabulary.hasName(sign))) {
    // Shorter members may stand bare among the tuples: (c, a), (c, b), eps.
    const members = text.match(/\([^()]*\)|[^\s,;()][^,;()]*/g) ?? [];
    return members.map((member) => member.replace(/[(),]/g, ' '));
  }
  const [open, close] = ['()', '[]', '<>'].find(([sign]) => text.trimStart().startsWith(sign)) ?? '';
  if (!open || vocabulary.hasName(open) || vocabulary.hasName(close)) return undefined;
  const tuples = text.split(close).map((part) => part.replace(/^[\s,;]*/, '').replace(open, ''));
  if (tuples.pop()?.trim() !== '') return undefined;
  return k === 1 ? tuples.flatMap((tuple) => tuple.split(',')) : tuples.map((tuple) => tuple.replaceAll(',', ' '));
}

function piecesOf(text: string, { k }: LookaheadField, reader: Reader): string[] {
  const { vocabulary } = reader;
  const pieces = [''];
  // With two symbols to a member, a bare comma may be either, and no rule tells which.
  if (k > 1 && vocabulary.hasName(',') && /(?:^|,)\s*,|,\s*$|\s,/.test(text.replaceAll('","', 'c')))
    reader.note('unreadable', text);
  const parts = text.match(/"[^"]+"|'[^'\s]'|[,;|/\n]|[^",;|/\n']+|["']/g) ?? [];
  parts.forEach((part, index) => {
    const current = pieces[pieces.length - 1];
    let separates = /^[,;|/\n]$/.test(part) && !vocabulary.terminals.some((terminal) => terminal.includes(part));
    if (part === ',' && !separates) {
      // The comma is a terminal: it is a member where one is due, or where it stands apart like one.
      const standsApart = /\s$/.test(current);
      const isLast =
        parts
          .slice(index + 1)
          .join('')
          .trim() === '';
      if (current.trim() === '') separates = false;
      else if (standsApart && !isLast && k === 1) separates = !reader.takesSecond(text, 'a, b', 'a, ",", b', false);
      else separates = !standsApart;
    }
    if (separates) pieces.push('');
    else pieces[pieces.length - 1] += part === ',' ? ' "," ' : part;
  });
  return pieces.map((piece) => piece.trim()).filter((piece) => piece !== '');
}

function membersOf(piece: string, isOnlyPiece: boolean, { k }: LookaheadField, reader: Reader): string[][] {
  const isQuotedString = /^(["']).*\s.*\1$/.test(piece) && reader.readings(piece).length === 0;
  const runs = runsOf(isQuotedString ? piece.slice(1, -1) : piece).map((run) => reader.run(run));
  const symbols = runs.flat();
  const singly = symbols.map((symbol) => [symbol]);
  if (k === 1 || symbols.length === 1) return singly;

  // Spaces part the symbols of one member, or the members of a set that has no commas.
  const fits = symbols.length <= k || symbols.slice(k - 1).every((symbol) => symbol === reader.vocabulary.end);
  if (runs.length > 1 && runs.some((run) => run.length > 1) && (isOnlyPiece || !fits)) return runs;
  if (!isOnlyPiece || runs.length === 1 || isQuotedString) return [symbols];
  const grouped = Array.from({ length: Math.ceil(symbols.length / k) }, (_, at) => symbols.slice(at * k, at * k + k));
  const [first, second] = fits && !symbols.includes(EPSILON) ? [[symbols], singly] : [singly, grouped];
  const show = (members: string[][]): string => `{${members.map(joinTokens).join(', ')}}`;
  return reader.takesSecond(piece, show(first), show(second), fits) ? second : first;
}

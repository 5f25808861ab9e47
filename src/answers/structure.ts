import { parseFlow } from './file/yaml-nodes.js';
import { flatText, isEmpty, type Raw, type RawEntry, type RawText, rawText } from './raw.js';
import type { Reader } from './reader.js';

const PAIR_START = /(?:^|[,;])\s*("[^"]+"|[^\s,;:]+(?: [^\s,;:]+)?)\s*(?::(?!:?=)|(?<!:)=(?!>))/g;

/** Opens `{a: 1, b: 2}` and `[a, b]` written on one line; other text stays as it is. */
export function opened(raw: Raw): Raw {
  if (raw.kind !== 'text' || !/^(?:\{.*:.*\}|\[.*\])$/s.test(raw.text)) return raw;
  return parseFlow(raw.text, raw.line) ?? raw;
}

/** The keys and values of a map, however it was written; none if it is not one. */
export function entriesOf(written: Raw): readonly RawEntry[] | undefined {
  const raw = opened(written);
  if (raw.kind === 'map') return raw.entries;
  if (raw.kind === 'text') return /^(?:\{\s*\}|\[\s*\])?$/.test(raw.text.trim()) ? [] : pairsIn(raw);
  const parts = raw.items.map(entriesOf);
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** `a: s3, #: r2`, which YAML cannot read. */
function pairsIn({ text, line }: RawText): RawEntry[] | undefined {
  const inner = text
    .trim()
    .replace(/^\{(.*)\}$/s, '$1')
    .replaceAll('\n', ',');
  const starts = [...inner.matchAll(PAIR_START)];
  if (starts[0]?.index !== 0) return undefined;
  return starts.map((start, index) => {
    const value = inner.slice(start.index + start[0].length, starts[index + 1]?.index).trim();
    return { key: start[1], value: rawText(value, line), line };
  });
}

/** Like `entriesOf`, with a note for each part that is not a key and a value. */
export function readEntries(raw: Raw, reader: Reader): readonly RawEntry[] {
  const entries = entriesOf(raw);
  if (entries) return entries;
  if (raw.kind === 'list') return raw.items.flatMap((item) => readEntries(item, reader));
  if (!isEmpty(raw)) reader.note('broken-line', flatText(raw), raw.line);
  return [];
}

/** The items of a list, or the lines of a text. */
export function linesOf(raw: Raw): readonly Raw[] {
  if (raw.kind === 'list') return raw.items;
  if (raw.kind === 'map' || !raw.text.includes('\n')) return isEmpty(raw) ? [] : [raw];
  return raw.text
    .split('\n')
    .map((text, index) => rawText(text, raw.line === undefined ? undefined : raw.line + 1 + index))
    .filter((line) => !isEmpty(line));
}

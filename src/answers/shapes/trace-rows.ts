import { isKeyword, keywordAmong } from '../keywords.js';
import { flatText, type Raw, type RawMap, rawText } from '../raw.js';
import type { Reader } from '../reader.js';
import { linesOf, opened } from '../structure.js';
import type { TraceColumn, TraceLayout } from './trace.js';

export type RowTexts = { [column in TraceColumn]?: string } & { readonly line?: number };

interface Row {
  cells: string[];
  readonly line?: number;
  /** Written with keys, so that the order of its columns is certain. */
  readonly named?: RowTexts;
}

/** An arrow between two forms, with whatever is written on it: ⇒lm, ⇒1, =1=>. */
const DERIVES = /\s*(?:=\d+=>|=>|⇒|⟹|⊢|-+>|→)(?:_?(?:lm|rm|st|dr)\b|\*(?=\s))?\s*/;
const RULE_USED = /\s+[([](?:\d+|[^()]*(?:->|→).*)[)\]]\s*$/;

export function splitColumns(text: string): string[] {
  const hasQuotedBars = text.includes('"');
  const cells = hasQuotedBars ? [''] : text.split('|');
  for (const part of (hasQuotedBars ? text : '').match(/"[^"]+"|\||[^"|]+|"/g) ?? []) {
    if (part === '|') cells.push('');
    else cells[cells.length - 1] += part;
  }
  const trimmed = cells.map((cell) => cell.trim());
  const isFramed = trimmed.length > 3 && trimmed[0] === '' && trimmed.at(-1) === '';
  return isFramed ? trimmed.slice(1, -1) : trimmed;
}

/** Finds the rows of a trace, and which text in each is the stack, the input and the action. */
export function readRowTexts(raw: Raw, layout: TraceLayout, reader: Reader): RowTexts[] {
  const whole = raw.kind === 'text' && !reader.vocabulary.hasName('[') ? opened(raw) : raw;
  const lines = whole.kind === 'map' ? numberedLines(whole) : linesOf(whole);
  if (layout.columns.includes('form')) return lines.flatMap((line) => formsIn(line, reader));
  const rows = lines.flatMap(unchained).flatMap((line) => rowIn(line, reader) ?? []);
  const plain = rows.filter(({ named }) => !named);
  dropStepNumbers(plain, layout);
  if (layout.stack === 'predicted') dropMatchedColumn(plain, reader);
  const order: TraceColumn[] = layout.columns.filter((column) => column !== 'action');
  if (hasInputFirst(plain, order, reader)) order.splice(-2, 2, 'input', 'stack');
  for (let column = order.length; column < order.length + 2; column++) keepLatestOutput(plain, column);
  const [row, stack, input] = (['row', 'stack', 'input'] as const).map((column) => order.indexOf(column));
  return rows.map(({ cells, line, named }) => {
    const action = cells.slice(order.length).filter(Boolean).join(' ');
    return named ?? { row: row < 0 ? undefined : cells[row], stack: cells[stack], input: cells[input], action, line };
  });
}

function numberedLines(map: RawMap): readonly Raw[] {
  const isStep = map.entries.some(({ key }) => isKeyword('stack', key));
  return isStep ? [map] : map.entries.flatMap(({ value }) => linesOf(value));
}

/** (#, ab#, ε) ⊢ (#a, b#, ε) ⊢ … */
function unchained(raw: Raw): Raw[] {
  if (raw.kind !== 'text' || !/⊢|\)\s*\|-\s*\(/.test(raw.text)) return [raw];
  const parts = raw.text.split(/⊢|(?<=\)\s*)\|-(?=\s*\()/).map((part) => part.trim());
  return parts.filter(Boolean).map((part) => rawText(part, raw.line));
}

function formsIn(raw: Raw, reader: Reader): RowTexts[] {
  const text = raw.kind === 'text' ? reader.text(raw) : flatText(raw);
  const { vocabulary } = reader;
  const [written] = splitColumns(text);
  const unnumbered = vocabulary.terminals.some((name) => /\d/.test(name))
    ? written
    : written.replace(/(?<=[⇒>])_?\d+(?=\s)/g, '');
  const derivation = reader.readings(unnumbered).length > 0 ? unnumbered : unnumbered.replace(RULE_USED, '');
  const usesArrows = ['=>', '⇒', '->', '→'].some((sign) => vocabulary.hasName(sign));
  const forms = usesArrows ? [derivation] : derivation.split(DERIVES);
  return forms.filter((form) => form !== '').map((form) => ({ form, line: raw.line }));
}

function rowIn(written: Raw, reader: Reader): Row | undefined {
  const raw = written.kind === 'text' && !written.text.includes('|') ? opened(written) : written;
  const { line } = raw;
  if (raw.kind === 'map') {
    const isNumbered = raw.entries.length === 1 && /^\d+$/.test(raw.entries[0].key);
    return isNumbered ? rowIn(raw.entries[0].value, reader) : { cells: [], named: namedRow(raw, reader) };
  }
  const cells = raw.kind === 'list' ? raw.items.map(flatText) : cellsIn(reader.text(raw), reader);
  const filled = cells.filter((cell) => cell !== '');
  const isHeading =
    filled.some((cell) => isKeyword('stack', cell)) && filled.some((cell) => keywordAmong(['input', 'row'], cell));
  if (isHeading || filled.every((cell) => /^:?-{2,}:?$/.test(cell))) return undefined;
  if (filled.length === 1 && keywordAmong(['accept', 'error'], filled[0]))
    return { cells, named: { action: filled[0], line } };
  if (cells.length > 1) return { cells, line };
  reader.note('broken-line', cells[0], line);
  return undefined;
}

function cellsIn(text: string, { vocabulary }: Reader): string[] {
  const cells = splitColumns(text);
  if (cells.length > 1) return cells;
  const tuple = /^\((.*,.*)\)$/.exec(text)?.[1];
  const separator = [';', ','].find((sign) => !vocabulary.hasName(sign) && text.includes(sign));
  if (tuple === undefined && /\S\s{2,}\S/.test(text)) return text.split(/\s{2,}/);
  return separator ? (tuple ?? text).split(separator).map((cell) => cell.trim()) : cells;
}

function namedRow({ entries, line }: RawMap, reader: Reader): RowTexts {
  const row: RowTexts = { line };
  for (const { key, value } of entries) {
    const column = keywordAmong(['stack', 'input', 'action', 'row'], key);
    const text = reader.text(value.kind === 'text' ? value : rawText(flatText(value), value.line));
    if (column) row[column] = [row[column], text].filter(Boolean).join(' ');
    else if (!/^(?:step|no|n|pas|passo|шаг)$/i.test(key)) reader.note('unknown-key', key);
  }
  return row;
}

function dropStepNumbers(rows: readonly Row[], { columns }: TraceLayout): void {
  const first = Number.parseInt(rows[0]?.cells[0], 10);
  if (rows.length < 2 || !(first <= 1)) return;
  const counts = (pattern: RegExp): boolean =>
    rows.every(({ cells }, index) => pattern.exec(cells[0])?.[1] === `${first + index}`);
  if (counts(/^(\d+)[.)]?$/) && rows.every(({ cells }) => cells.length > columns.length)) {
    for (const row of rows) row.cells = row.cells.slice(1);
  } else if (counts(/^(\d+)[.)]\s/)) {
    for (const row of rows) row.cells[0] = row.cells[0].replace(/^\d+[.)]\s+/, '');
  }
}

/** The Dragon Book begins each row with the input that is matched so far. */
function dropMatchedColumn(rows: readonly Row[], reader: Reader): void {
  const wide = rows.filter(({ cells }) => cells.length > 3);
  const wholeInputs = wide.map(({ cells }) => (cells[0].replace(/^(?:ε|eps)$/, '') + cells[2]).replace(/\s/g, ''));
  const hasMatched = wide.some(({ cells }) => reader.readings(cells[0])[0]?.length > 0);
  if (
    wide.length < 3 ||
    !hasMatched ||
    wholeInputs.filter((input) => input === wholeInputs.at(-1)).length * 2 <= wide.length
  )
    return;
  for (const row of rows) if (row.cells.length > 3 || row.cells[0] === '') row.cells = row.cells.slice(1);
}

/** The input is the column that has terminals only; where both do, the one that begins with more. */
function hasInputFirst(rows: readonly Row[], order: readonly TraceColumn[], reader: Reader): boolean {
  const { vocabulary } = reader;
  const terminalsIn = (text = ''): number | undefined => {
    const [symbols] = reader.readings(text);
    return symbols?.some((symbol) => vocabulary.isNonterminal(symbol)) ? undefined : symbols?.length;
  };
  const at = order.indexOf('stack');
  let votes = 0;
  for (const { cells } of rows.slice(0, 6)) {
    votes += Number(terminalsIn(cells[at]) !== undefined) - Number(terminalsIn(cells[at + 1]) !== undefined);
  }
  if (votes !== 0 || rows.length === 0) return votes > 0;
  return (terminalsIn(rows[0].cells[at]) ?? 0) > (terminalsIn(rows[0].cells[at + 1]) ?? 0);
}

/** An output column may list all productions so far, 1 2 4; each row then keeps what it adds. */
function keepLatestOutput(rows: readonly Row[], column: number): void {
  const outputs = rows.map(({ cells }) => (cells[column] ?? '').replace(/^(?:ε|eps)$/, ''));
  const isGrowing = outputs.every(
    (output, index) => /^[\d\s,]*$/.test(output) && output.startsWith(outputs[index - 1] ?? ''),
  );
  if (!isGrowing || new Set(outputs).size < 2) return;
  rows.forEach((row, index) => {
    row.cells[column] = outputs[index].slice(outputs[index - 1]?.length).replace(/^[\s,]+/, '');
  });
}

import { runsOf } from '../../grammar/lexicon.js';
import { readItems } from '../fields/items.js';
import { lookaheadsText, readLookaheads } from '../fields/lookaheads.js';
import { knownProduction, RULE_ARROW } from '../fields/productions.js';
import { isKeyword, keywordAmong } from '../keywords.js';
import { rawText, textsIn } from '../raw.js';
import { Reader } from '../reader.js';
import { findState } from '../state-names.js';
import { opened } from '../structure.js';
import type { Shape } from './shape.js';

export interface VerdictLayout {
  readonly shape: 'verdict';
  /** What a conflict is named by, besides its lookahead. */
  readonly place: 'nonterminal' | 'state';
  readonly k: number;
}

export interface NamedConflict {
  readonly place: string;
  readonly lookahead?: string;
}

export interface VerdictAnswer {
  readonly shape: 'verdict';
  readonly holds?: boolean;
  readonly conflicts: readonly NamedConflict[];
  /** Productions or items that are said to clash. */
  readonly rivals: readonly string[];
}

const CLASS_NAME = /(?<!\p{L})(?:strong[ -]?)?(?:S?LL|S?LR|LALR)\s*\(?\d\)?/giu;
const KEY =
  /^(?:answer|verdict|result|holds|conflicts?|reason|because|cell|row|nonterminal|state|lookahead|column|symbol|productions|items)$/i;
const RULE_START = new RegExp(`[^\\s,;:(\\[/]+\\s*(?:${RULE_ARROW.source})`, 'gu');

export const verdictShape: Shape<VerdictLayout, VerdictAnswer> = {
  read(raw, layout, reader) {
    if (raw.kind === 'text' && isKeyword('yes', raw.text))
      return { shape: 'verdict', holds: true, conflicts: [], rivals: [] };
    const parts = textsIn(raw.kind === 'text' && raw.text.startsWith('{') ? opened(raw) : raw).map((part) =>
      reader.text(part),
    );
    const written = parts.filter((part) => part !== '' && !KEY.test(part)).join(' , ');
    const text = written.replace(CLASS_NAME, ' ');
    const opening = /^[^\p{L}✓✔✗✘]*([\p{L}']+|[✓✔✗✘])/u.exec(text);
    const denial = /(?<!\p{L})(?:not|isn't|nu|non|не)(?!\p{L})/iu.exec(text);
    const said = keywordAmong(['yes', 'no'], opening?.[1] ?? '') ?? (denial ? 'no' : undefined);
    if (said !== 'no') {
      if (said === undefined && written !== '') reader.note('unreadable', written);
      return { shape: 'verdict', holds: said && true, conflicts: [], rivals: [] };
    }
    const rest = text.slice(
      isKeyword('no', opening?.[1] ?? '') ? opening?.[0].length : (denial?.index ?? 0) + (denial?.[0].length ?? 0),
    );
    const { rivals, remainder } = takeRules(rest, layout, reader);
    const conflicts = readConflicts(remainder, layout, reader);
    // Free text can say a true thing in words we do not know, so a person looks if it earns less than all.
    const words =
      remainder.match(/\p{L}{4,}/gu)?.filter((word) => !reader.vocabulary.hasName(word) && !KEY.test(word)) ?? [];
    if (words.length > 0 || (conflicts.length + rivals.length === 0 && /[\p{L}\p{N}]/u.test(rest)))
      reader.note('unreadable', written);
    return { shape: 'verdict', holds: false, conflicts, rivals };
  },

  write: (answer, _, vocabulary) => rawText(vocabulary.typed(verdictText(answer, { yes: 'yes', no: 'no', on: 'on' }))),
  blank: () => rawText(''),
  isBlank: ({ holds }) => holds === undefined,
};

export function verdictText(
  { holds, conflicts, rivals }: VerdictAnswer,
  words: Record<'yes' | 'no' | 'on', string>,
): string {
  if (holds === undefined) return '';
  const named = conflicts.map(({ place, lookahead }) =>
    lookahead ? `${place} ${words.on} ${lookaheadsText([lookahead])}` : place,
  );
  return [holds ? words.yes : words.no, ...named, rivals.join(' / ')].filter(Boolean).join(', ');
}

/** Cuts out the productions or items, each as long as it can be read. */
function takeRules(text: string, layout: VerdictLayout, reader: Reader): { rivals: string[]; remainder: string } {
  const quiet = new Reader(reader.vocabulary);
  const known = (rule: string): string | undefined => {
    if (layout.place === 'nonterminal') return knownProduction(rule, undefined, quiet);
    const [item] = readItems(rule, 0, quiet);
    return item && quiet.vocabulary.production(item.core.replace(/ •/, '').replace(/→$/, '→ ε'))
      ? item.core
      : undefined;
  };
  const starts = text.length > 600 ? [] : [...text.matchAll(RULE_START)].map(({ index }) => index);
  const rivals: string[] = [];
  let remainder = text.slice(0, starts[0]);
  starts.forEach((start, index) => {
    const stretch = text.slice(start, starts[index + 1]);
    const ends = [...stretch.matchAll(/\s|[,;)\]/]|$/g)].map((found) => found.index).reverse();
    const end = ends.find((at) => known(stretch.slice(0, at).trim()) !== undefined);
    const rule = end === undefined ? undefined : known(stretch.slice(0, end).trim());
    if (rule !== undefined) rivals.push(rule);
    remainder += rule === undefined ? '' : ` , ${stretch.slice(end)}`;
  });
  return { rivals: [...new Set(rivals)], remainder };
}

function readConflicts(text: string, layout: VerdictLayout, reader: Reader): NamedConflict[] {
  const { vocabulary } = reader;
  const plain = text.replace(
    /(?:\b(?:M|T|action))?\s*[[(]\s*([^\s,()[\]]+)\s*,\s*((?:"[^"]+"|\S)[^\])]*)[\])]/gi,
    ' $1 on $2 , ',
  );
  const mentions: { place: string; runs: string[] }[] = [];
  let isListing = false;
  let wasOn = false;
  for (const written of runsOf(plain.replace(/(?<!"),|,(?!")/g, ' , '))) {
    const run = vocabulary.cut(written).length > 0 ? written : written.replace(/^[([{]+|[.:;)\]}]+$/g, '');
    const [symbols] = vocabulary.cut(run);
    const current = mentions.at(-1);
    const isTerminals = symbols?.every((symbol) => !vocabulary.isNonterminal(symbol)) && run !== ',';
    const place: string | undefined = isTerminals && current && isListing ? undefined : placeNamed(run, layout, reader);
    const isOn: boolean = isKeyword('on', run) && (!vocabulary.hasName(run) || (!wasOn && current?.runs.length === 0));
    wasOn = isOn;
    if (place !== undefined) mentions.push({ place, runs: [] });
    else if (isOn) current?.runs.splice(0);
    else if (isTerminals && (isListing || current?.runs.length === 0)) current?.runs.push(run);
    else if (run === ',' || /^(?:and|or|și|и)$/.test(run)) {
      if (current?.runs.length) current.runs.push(',');
      continue;
    }
    isListing = place !== undefined || isKeyword('on', run) || (isTerminals === true && current?.runs.at(-1) === run);
  }
  const field = { kind: 'lookahead', k: layout.k, closed: true } as const;
  const conflicts = mentions.flatMap(({ place, runs }): NamedConflict[] => {
    const lookaheads = readLookaheads(runs.join(' ').replaceAll(' ,', ','), field, reader);
    return lookaheads.length === 0 ? [{ place }] : lookaheads.map((lookahead) => ({ place, lookahead }));
  });
  return conflicts.some(({ lookahead }) => lookahead) ? conflicts.filter(({ lookahead }) => lookahead) : conflicts;
}

function placeNamed(run: string, { place }: VerdictLayout, reader: Reader): string | undefined {
  if (place === 'nonterminal')
    return reader.vocabulary.cut(run).find((cut) => reader.vocabulary.isNonterminal(cut.join(' ')))?.[0];
  return findState(run, reader.states?.names ?? []) ?? (/^\p{L}?_?\d+$/u.test(run) ? run : undefined);
}

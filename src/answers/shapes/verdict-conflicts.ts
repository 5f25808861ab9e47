import { runsOf } from '../../grammar/lexicon.js';
import { readItems } from '../fields/items.js';
import { readLookaheads } from '../fields/lookaheads.js';
import { knownProduction, RULE_ARROW } from '../fields/productions.js';
import { isKeyword } from '../keywords.js';
import { Reader } from '../reader.js';
import { findState } from '../state-names.js';
import type { NamedConflict, VerdictLayout } from './verdict.js';

const RULE_START = new RegExp(`[^\\s,;:({\\[/]+\\s*(?:${RULE_ARROW.source})`, 'gu');

/** Cuts out the productions or items, each as long as it can be read. */
export function takeRules(
  text: string,
  layout: VerdictLayout,
  reader: Reader,
): { rivals: string[]; remainder: string } {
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
    const ends = [...stretch.matchAll(/\s|[,;)\]}/]|$/g)].map((found) => found.index).reverse();
    const end = ends.find((at) => known(stretch.slice(0, at).trim()) !== undefined);
    const rule = end === undefined ? undefined : known(stretch.slice(0, end).trim());
    if (rule !== undefined) rivals.push(rule);
    remainder += rule === undefined ? '' : ` , ${stretch.slice(end)}`;
  });
  return { rivals: [...new Set(rivals)], remainder };
}

/** In prose a nonterminal may be mentioned in passing, so there only those with a lookahead count. */
export function readConflicts(text: string, layout: VerdictLayout, reader: Reader, isProse: boolean): NamedConflict[] {
  const { vocabulary } = reader;
  const plain = text.replace(
    /(?:\b(?:M|T|action))?\s*[[(]\s*([^\s,()[\]]+)\s*,\s*((?:"[^"]+"|\S)[^\])]*)[\])]/gi,
    ' $1 on $2 , ',
  );
  const parted = plain
    .replace(/(?<!"),|,(?!")/g, ' , ')
    .replace(/\//g, (sign) => (vocabulary.hasName(sign) ? sign : ' '));
  const mentions: { place: string; runs: string[] }[] = [];
  const leading: string[] = [];
  let isListing = false;
  let wasOn = false;
  for (const written of runsOf(parted)) {
    const run = vocabulary.cut(written).length > 0 ? written : written.replace(/^[([{]+|[.:;)\]}]+$/g, '');
    const [symbols] = vocabulary.cut(run);
    const current = mentions.at(-1);
    const isTerminals = symbols?.every((symbol) => !vocabulary.isNonterminal(symbol)) && run !== ',';
    const place: string | undefined = isTerminals && current && isListing ? undefined : placeNamed(run, layout, reader);
    const isOn: boolean = isKeyword('on', run) && (!vocabulary.hasName(run) || (!wasOn && current?.runs.length === 0));
    wasOn = isOn;
    if (place !== undefined) mentions.push({ place, runs: [] });
    else if (!current && isTerminals) leading.push(run);
    else if (isOn) current?.runs.splice(0);
    else if (isTerminals && (isListing || current?.runs.length === 0)) current?.runs.push(run);
    else if (run === ',' || /^(?:and|or|și|и)$/.test(run)) {
      if (current?.runs.length) current.runs.push(',');
      continue;
    }
    isListing = place !== undefined || isKeyword('on', run) || (isTerminals === true && current?.runs.at(-1) === run);
  }
  // "ab in A"
  if (mentions.length === 1 && mentions[0].runs.length === 0 && layout.place === 'nonterminal')
    mentions[0].runs = leading;
  const field = { kind: 'lookahead', k: layout.k, closed: true } as const;
  const conflicts = mentions.flatMap(({ place, runs }): NamedConflict[] => {
    const lookaheads = readLookaheads(runs.join(' ').replaceAll(' ,', ','), field, reader);
    return lookaheads.length === 0 ? [{ place }] : lookaheads.map((lookahead) => ({ place, lookahead }));
  });
  const isNamedFully = (place: string): boolean =>
    conflicts.some((other) => other.lookahead && (isProse || other.place === place));
  return conflicts.filter(({ place, lookahead }) => lookahead || !isNamedFully(place));
}

function placeNamed(run: string, { place }: VerdictLayout, reader: Reader): string | undefined {
  if (place === 'nonterminal')
    return reader.vocabulary.cut(run).find((cut) => reader.vocabulary.isNonterminal(cut.join(' ')))?.[0];
  return findState(run, reader.states?.names ?? []) ?? (/^\p{L}?_?\d+$/u.test(run) ? run : undefined);
}

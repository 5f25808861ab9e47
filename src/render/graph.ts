import { itemText } from '../answers/fields/items.js';
import type { AutomatonAnswer } from '../answers/shapes/automaton.js';
import type { GraphDrawer } from './views/exercise.js';

/** Past this no drawing can be read on a page, and layout gets slow. */
const MOST_DRAWN_STATES = 60;
/** The room on a page in points, and how far a drawing may shrink and stay legible. */
const PAGE = { width: 510, height: 530 };
const LEAST_SCALE = 0.62;

function quoted(text: string): string {
  return text.replace(/[\\"]/g, '\\$&').replaceAll('&', '&amp;');
}

/** Graphviz measures text by its bytes, so each wide sign is laid out as one that is a single byte and put back afterwards. */
const STAND_INS: readonly (readonly [string, string])[] = [
  ['→', '`'],
  ['•', '~'],
];

function dotSource(
  { states }: AutomatonAnswer,
  direction: 'LR' | 'TB',
  hasItems: boolean,
  narrow: (text: string) => string,
): string {
  const ids = new Map(states.map(({ name }, index) => [name, index]));
  const nodes = states.map(({ name, items }, index) => {
    const lines = hasItems ? items.map((item) => `${quoted(narrow(itemText(item)))}\\l`).join('') : '';
    return `${index} [label="${quoted(name)}${hasItems ? '\\n' : ''}${lines}"${index === 0 ? ' penwidth=2' : ''}]`;
  });
  const edges = states.flatMap((state, index) =>
    state.edges.map(({ label, targets }) => `${index} -> ${ids.get(targets[0])} [label=" ${quoted(label)} "]`),
  );
  return `digraph {
    graph [rankdir=${direction} nodesep=0.16 ranksep=0.2 bgcolor=transparent]
    node [shape=box style=rounded fontname=Courier fontsize=9 margin="0.07,0.04" width=0.3 height=0.25 penwidth=0.7]
    edge [fontname=Courier fontsize=10 arrowsize=0.6 penwidth=0.7]
    ${[...nodes, ...edges].join('\n')}
  }`;
}

/** Loads Graphviz, which takes a moment and so is only done when something is drawn. */
export async function loadGraphDrawer(): Promise<GraphDrawer> {
  const viz = await (await import('@viz-js/viz')).instance();
  return (automaton, { kind }) => {
    if (kind === 'pushdown' || automaton.states.length > MOST_DRAWN_STATES) return undefined;
    const all = JSON.stringify(automaton.states);
    const standIns = STAND_INS.filter(([, standIn]) => !all.includes(standIn));
    const narrow = (text: string): string =>
      standIns.reduce((own, [sign, standIn]) => own.replaceAll(sign, standIn), text);
    let best = { svg: '', scale: 0 };
    for (const [direction, hasItems] of [
      ['LR', true],
      ['TB', true],
      ['LR', false],
      ['TB', false],
    ] as const) {
      if (best.scale >= (hasItems ? 0.8 : LEAST_SCALE)) break;
      const svg = viz.renderString(dotSource(automaton, direction, hasItems, narrow), { format: 'svg' });
      const [, width, height] = /width="([\d.]+)pt" height="([\d.]+)pt"/.exec(svg) ?? [];
      const scale = Math.min(PAGE.width / Number(width), PAGE.height / Number(height));
      if (scale > best.scale) best = { svg, scale };
    }
    const svg = best.svg
      .slice(best.svg.indexOf('<svg'))
      .replace(/<!--.*?-->|<title>.*?<\/title>| id="\w+"| xmlns(?::\w+)?="[^"]*"|\n/gs, (found) =>
        found === '\n' ? ' ' : '',
      );
    return standIns.reduce((own, [sign, standIn]) => own.replaceAll(standIn, sign), svg);
  };
}

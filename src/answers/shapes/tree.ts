import { EPSILON } from '../../grammar/print.js';
import { isEmpty, type Raw, rawText } from '../raw.js';
import type { Reader } from '../reader.js';
import { opened } from '../structure.js';
import type { Shape } from './shape.js';

export interface TreeLayout {
  readonly shape: 'tree';
}

/** An ε leaf is not kept: a nonterminal without children derives the empty word. */
export interface TreeNode {
  readonly label: string;
  readonly children: readonly TreeNode[];
}

export interface TreeAnswer {
  readonly shape: 'tree';
  readonly root?: TreeNode;
}

const DEEPEST_TREE = 200;

export const treeShape: Shape<TreeLayout, TreeAnswer> = {
  read(raw, _, reader) {
    const [root, ...others] = isEmpty(raw) ? [] : nodesIn(raw, reader);
    if (others.length > 0) reader.note('unreadable', others.map(({ label }) => label).join(' '));
    return { shape: 'tree', root };
  },

  write({ root }, _, vocabulary) {
    const text = ({ label, children }: TreeNode): string => {
      if (!vocabulary.isNonterminal(label) && children.length === 0)
        return /^[[\]]$/.test(label) ? `"${label}"` : label;
      return `[${label} ${children.map(text).join(' ') || vocabulary.typed(EPSILON)}]`;
    };
    return rawText(root ? text(root) : '');
  },

  blank: () => rawText(''),
  isBlank: ({ root }) => root === undefined,
};

/** Nested YAML, with a nonterminal as the key of its children, or brackets. */
function nodesIn(written: Raw, reader: Reader): TreeNode[] {
  const raw =
    written.kind === 'text' && /^[{[].*:/.test(written.text) && !reader.vocabulary.hasName(':')
      ? opened(written)
      : written;
  if (raw.kind === 'list') return raw.items.flatMap((item) => nodesIn(item, reader));
  if (raw.kind === 'text') return bracketed(reader.text(raw), reader);
  return raw.entries.flatMap(({ key, value }) =>
    reader
      .symbols(key)
      .map((label, index, labels) => ({ label, children: index === labels.length - 1 ? nodesIn(value, reader) : [] })),
  );
}

/** `[S a [A b]]`, and where round brackets are not terminals also `(S a (A b))` and `S(a A(b))`. */
function bracketed(text: string, reader: Reader): TreeNode[] {
  const { vocabulary } = reader;
  const signs = ['[]', ...(vocabulary.hasName('(') || vocabulary.hasName(')') ? [] : ['()'])].join('');
  const separators = vocabulary.hasName(',') ? '' : ',';
  const special = `${signs}${separators}`.replace(/[[\]]/g, '\\$&');
  const tokens = text.match(new RegExp(`"[^"]+"|[${special}]|[^\\s"${special}]+`, 'g')) ?? [];
  if (tokens.length === 1 && vocabulary.hasName(tokens[0])) return [{ label: tokens[0], children: [] }];
  const isOpening = (token: string): boolean => signs.includes(token) && signs.indexOf(token) % 2 === 0;
  const hasLabelsInside = isOpening(tokens[0] ?? '');
  const open: { label: string; children: TreeNode[] }[] = [{ label: '', children: [] }];
  let awaitsLabel = false;
  for (const token of tokens) {
    const { children } = open[open.length - 1];
    if (token === separators) continue;
    if (isOpening(token) && open.length < DEEPEST_TREE) {
      const node = { label: hasLabelsInside ? '' : (children.pop()?.label ?? ''), children: [] };
      children.push(node);
      open.push(node);
      awaitsLabel = hasLabelsInside;
    } else if (token.length === 1 && signs.includes(token)) {
      if (open.length > 1) open.pop();
      else reader.note('unreadable', token);
    } else {
      const labels = reader.symbols(token);
      if (awaitsLabel) open[open.length - 1].label = labels.shift() ?? '';
      awaitsLabel = false;
      for (const label of labels) children.push({ label, children: [] });
    }
  }
  if (open.length > 1) reader.note('unreadable', text);
  return withoutEmptyLeaves(open[0].children);
}

/** `[eps]` has left a node without a label. */
function withoutEmptyLeaves(nodes: readonly TreeNode[]): TreeNode[] {
  return nodes
    .filter(({ label, children }) => label !== '' || children.length > 0)
    .map(({ label, children }) => ({ label, children: withoutEmptyLeaves(children) }));
}

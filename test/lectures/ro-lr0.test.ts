import { describe, expect, it } from 'vitest';
import { columns, compact, course, lines, mapValues, members, solved, typedList } from './support.js';

const exercise = course('ro-lr0');
const itemSet = (items) => items.map((item) => compact(item).replace('.', '·')).sort();

/** Reads lines of `state | items | symbol target, …`. */
const statesOf = (text) =>
  lines(text).map((row) => {
    const [name, items, edges] = row.split('|').map((cell) => cell.trim());
    const pairs = edges.split(', ').filter(Boolean);
    return { name, items: items.split(', '), goto: Object.fromEntries(pairs.map((pair) => pair.split(/ (.*)/, 2))) };
  });
const typed = (states) =>
  Object.fromEntries(states.map(({ name, items, goto }) => [name, { items: items.join(', '), goto }]));

/** An automaton with each state called by its items, so that names and order do not count. */
function nameless(states) {
  const called = Object.fromEntries(states.map(({ name, items }) => [name, itemSet(items).join(' ')]));
  const edges = ({ goto = {} }) =>
    Object.entries(goto).flatMap(([label, to]) => members(to).map((name) => `${compact(label)} ${called[name]}`));
  return Object.fromEntries(states.map((state) => [called[state.name], edges(state).sort()]));
}
const inKey = (automaton) => nameless(Object.entries(automaton).map(([name, state]) => ({ name, ...state })));

describe('the general shift-reduce parser on aabb', async () => {
  const { key, expectFullMarks } = await exercise('guessing-bottom-up');
  const run = [
    ['#', 'aabb#', 'ε'],
    ['#a', 'abb#', 'ε'],
    ['#aa', 'bb#', 'ε'],
    ['#aaS', 'bb#', '2'],
    ['#aaSb', 'b#', '2'],
    ['#aS', 'b#', '21'],
    ['#aSb', '#', '21'],
    ['#S', '#', '211'],
  ];
  const configurations = run.map((row) => `(${row.join(', ')})`);

  it.each([
    ['one chain of configurations', configurations.join(' ⊢ ')],
    ['a list of configurations', typedList(configurations.join('\n'))],
    ['columns', typedList(run.map((row) => row.join(' | ')).join('\n'))],
  ])('gives full marks to %s', (_, text) => expectFullMarks({ 'shift-reduce-run': text }));

  it('computes the same', () =>
    expect(key['shift-reduce-run'].map((row) => columns(row).slice(0, 2))).toEqual(run.map((row) => row.slice(0, 2))));
});

describe('valid items', async () => {
  const { key, marks, expectFullMarks } = await exercise('viable-prefixes');
  const ab = ['A → b·Ab', 'A → ·aAa', 'A → ·bAb', 'A → ·c', 'A → ·'];
  const empty = ['S → ·A', 'A → ·aAa', 'A → ·bAb', 'A → ·c', 'A → ·'];

  it('gives full marks to the items for ab and ε', () =>
    expectFullMarks({ 'valid-items': { ab: ab.join(', '), ε: ["S' → ·S", ...empty].join(', ') } }));
  it('gives full marks without the item of the added rule, as the course defines validity', () =>
    expectFullMarks({ 'valid-items': { ab: ab.join(', '), ε: empty.join(', ') } }));

  it('takes marks where only some of the items are given', () => {
    const { shares } = marks({ 'valid-items': { ab: ab.slice(0, 3).join(', '), ε: empty.join(', ') } });
    expect(shares['valid-items']).toSatisfy((share) => share > 0.5 && share < 1);
  });

  it('computes the same', () => expect(itemSet(key['valid-items']['a b'])).toEqual(itemSet(ab)));
});

// The course draws its automata as pictures. These are worked from its definitions.
describe('S → aSa | bSb | c', async () => {
  const { key, expectFullMarks } = await exercise('items');
  const nfa = statesOf(`
    0  | S' → ·S  | S 1, ε 2 3 4
    1  | S' → S·  |
    2  | S → ·aSa | a 5
    3  | S → ·bSb | b 6
    4  | S → ·c   | c 7
    5  | S → a·Sa | S 8, ε 2 3 4
    6  | S → b·Sb | S 9, ε 2 3 4
    7  | S → c·   |
    8  | S → aS·a | a 10
    9  | S → bS·b | b 11
    10 | S → aSa· |
    11 | S → bSb· |`);
  const automaton = statesOf(`
    t0 | S' → ·S, S → ·aSa, S → ·bSb, S → ·c  | a t1, b t2, c t3, S t4
    t1 | S → a·Sa, S → ·aSa, S → ·bSb, S → ·c | a t1, b t2, c t3, S t5
    t2 | S → b·Sb, S → ·aSa, S → ·bSb, S → ·c | a t1, b t2, c t3, S t7
    t3 | S → c·   |
    t4 | S' → S·  |
    t5 | S → aS·a | a t6
    t6 | S → aSa· |
    t7 | S → bS·b | b t8
    t8 | S → bSb· |`);
  const itemsOf = (number) => `{${automaton[number].items.join(', ')}}`;

  it('gives full marks to the NFA of items', () => expectFullMarks({ 'item-nfa': typed(nfa) }));
  it('gives full marks to the automaton', () => expectFullMarks({ automaton: typed(automaton), verdict: 'da' }));
  it('gives full marks to a closure and its gotos', () =>
    expectFullMarks({
      closure: {
        closure: itemsOf(1),
        'goto(S)': itemsOf(5),
        'goto(a)': itemsOf(1),
        'goto(b)': itemsOf(2),
        'goto(c)': itemsOf(3),
      },
    }));

  it('computes the same', () => {
    expect(inKey(key['item-nfa'])).toEqual(nameless(nfa));
    expect(inKey(key.automaton)).toEqual(nameless(automaton));
  });
});

describe('a grammar with an inconsistent state', async () => {
  const { grammar, key, marks, expectFullMarks } = await exercise('inconsistent');
  const automaton = statesOf(`
    t0  | S' → ·S, S → ·aAd, S → ·bAB      | S t1, a t2, b t3
    t1  | S' → S·                          |
    t2  | S → a·Ad, A → ·cA, A → ·c        | A t4, c t6
    t3  | S → b·AB, A → ·cA, A → ·c        | A t5, c t6
    t4  | S → aA·d                         | d t7
    t5  | S → bA·B, B → ·d                 | B t8, d t9
    t6  | A → c·A, A → c·, A → ·cA, A → ·c | A t10, c t6
    t7  | S → aAd·                         |
    t8  | S → bAB·                         |
    t9  | B → d·                           |
    t10 | A → cA·                          |`);

  it.each(['nu, t6 pe c', 'nu, conflict deplasare/reducere în starea t6', 'nu, A → c· și A → ·cA'])(
    'gives full marks to the automaton and "%s"',
    (verdict) => expectFullMarks({ automaton: typed(automaton), verdict }),
  );
  it('gives nothing for a consistent state', () =>
    expect(marks({ automaton: typed(automaton), verdict: 'nu, t5 pe d' }).shares.verdict).toBe(0));

  it('computes the same', () => {
    expect(inKey(key.automaton)).toEqual(nameless(automaton));
    expect(solved(grammar).classes).toMatchObject({ lr0: false, slr1: true });
  });
});

describe('sums, with $ as a terminal', async () => {
  const { grammar, key, marks, expectFullMarks } = await exercise('sums');
  const automaton = statesOf(`
    0  | S' → ·S, S → ·E$, E → ·E+T, E → ·T, T → ·(E), T → ·a | S 1, E 2, T 3, ( 4, a 5
    1  | S' → S·                                       |
    2  | S → E·$, E → E·+T                             | $ 6, + 7
    3  | E → T·                                        |
    4  | T → (·E), E → ·E+T, E → ·T, T → ·(E), T → ·a  | E 8, T 3, ( 4, a 5
    5  | T → a·                                        |
    6  | S → E$·                                       |
    7  | E → E+·T, T → ·(E), T → ·a                    | T 9, ( 4, a 5
    8  | T → (E·), E → E·+T                            | ) 10, + 7
    9  | E → E+T·                                      |
    10 | T → (E)·                                      |`);
  const trace = `
    0         | a+(a+a)$# | deplasare |
    05        | +(a+a)$#  | reducere  | T → a
    03        | +(a+a)$#  | reducere  | E → T
    02        | +(a+a)$#  | deplasare |
    027       | (a+a)$#   | deplasare |
    0274      | a+a)$#    | deplasare |
    02745     | +a)$#     | reducere  | T → a
    02743     | +a)$#     | reducere  | E → T
    02748     | +a)$#     | deplasare |
    027487    | a)$#      | deplasare |
    0274875   | )$#       | reducere  | T → a
    0274879   | )$#       | reducere  | E → E+T
    02748     | )$#       | deplasare |
    02748'10' | $#        | reducere  | T → (E)
    0279      | $#        | reducere  | E → E+T
    02        | $#        | deplasare |
    026       | #         | reducere  | S → E$
    01        | #         | acceptare |`;

  it('gives full marks to the automaton and the trace', () =>
    expectFullMarks({ automaton: typed(automaton), trace: typedList(trace) }));
  it('gives full marks to the trace alone, under its column heads', () =>
    expectFullMarks({ trace: typedList(`Stiva | Intrare | Acțiune | Ieșire${trace}`) }));

  it('takes marks for a wrong reduction', () => {
    const { shares } = marks({ trace: typedList(trace.replace('T → (E)', 'E → T')) });
    expect(shares.trace).toSatisfy((share) => share > 0.5 && share < 1);
  });

  it('computes the same', () => {
    expect(solved(grammar)).toMatchObject({ endMarker: '#', classes: { lr0: true }, states: { lr0: 11 } });
    expect(inKey(key.automaton)).toEqual(nameless(automaton));
    const own = key.trace.map(columns);
    expect(
      own.map(([stack, input, action]) => [stack.replace(/I/g, ''), input, action.match(/[A-Z]→.*/)?.[0] ?? '']),
    ).toEqual(
      lines(trace)
        .map(columns)
        .map(([stack, input, , output]) => [stack.replace(/'/g, ''), input, output]),
    );
  });
});

describe('the begin … end grammar', async () => {
  const { grammar, key, expectFullMarks } = await exercise('blocks');
  const answers = {
    first: { S: '{a, begin, ε}', E: '{ε}', B: '{a, begin}', C: '{;, ε}' },
    'first-of': { SEC: '{a, begin, ;, ε}', SB: '{a, begin}', ';SC': '{;}' },
    follow: { S: '{ε, ;, end}', E: '{ε, ;, end}', B: '{ε, ;, end}', C: '{end}' },
  };

  it('gives full marks to FIRST of symbols and of strings, and to FOLLOW', () => expectFullMarks(answers));

  it('computes the same', () => {
    const own = solved(grammar, { end: 'ε' });
    expect([own.first, own.follow]).toEqual([mapValues(answers.first, members), mapValues(answers.follow, members)]);
    expect(Object.values(key['first-of']).map(members)).toEqual(Object.values(answers['first-of']).map(members));
  });
});

import { describe, expect, it } from 'vitest';
import {
  columns,
  compact,
  course,
  grid,
  lines,
  mapValues,
  members,
  productions,
  solved,
  typedList,
} from './support.js';

const exercise = course('it-top-down');
/** This course prints the lunate epsilon. */
const plain = (text) => text.replaceAll('ϵ', 'ε');
const sets = (printed) => mapValues(printed, (set) => members(plain(set)));
const cells = (table) => mapValues(table, (row) => mapValues(row, (cell) => compact(plain(cell))));

describe('expressions', async () => {
  const { grammar, key, marks, expectFullMarks } = await exercise('expressions');
  const first = { E: '{(, id}', "E'": '{+, ϵ}', T: '{(, id}', "T'": '{*, ϵ}', F: '{(, id}' };
  const follow = { E: '{), $}', "E'": '{), $}', T: '{+, ), $}', "T'": '{+, ), $}', F: '{*, +, ), $}' };
  const firstOf = { "TE'": '{(, id}', "+TE'": '{+}' };
  const table = grid(`
    M  | id      | +         | *         | (       | )      | $
    E  | E → TE' |           |           | E → TE' |        |
    E' |         | E' → +TE' |           |         | E' → ϵ | E' → ϵ
    T  | T → FT' |           |           | T → FT' |        |
    T' |         | T' → ϵ    | T' → *FT' |         | T' → ϵ | T' → ϵ
    F  | F → id  |           |           | F → (E) |        |`);
  const trace = `
    $E       | id + id * id $ |
    $E'T     | id + id * id $ | E → TE'
    $E'T'F   | id + id * id $ | T → FT'
    $E'T'id  | id + id * id $ | F → id
    $E'T'    | + id * id $    |
    $E'      | + id * id $    | T' → ϵ
    $E'T +   | + id * id $    | E' → +TE'
    $E'T     | id * id $      |
    $E'T'F   | id * id $      | T → FT'
    $E'T'id  | id * id $      | F → id
    $E'T'    | * id $         |
    $E'T'F * | * id $         | T' → *FT'
    $E'T'F   | id $           |
    $E'T'id  | id $           | F → id
    $E'T'    | $              |
    $E'      | $              | T' → ϵ
    $        | $              | E' → ϵ`;

  it('gives full marks to the sets', () => expectFullMarks({ first, follow, 'first-of': firstOf }));
  it('gives full marks to the table', () => expectFullMarks({ table }));
  it('gives full marks to the trace, with each output on the following row', () =>
    expectFullMarks({ trace: typedList(trace) }));
  it('gives full marks to the trace under its column heads', () =>
    expectFullMarks({ trace: typedList(`stack | input | output${trace}`) }));

  it('takes marks for a wrong output in this notation', () => {
    const { shares } = marks({ trace: typedList(trace.replace("| T' → *FT'", "| T' → ϵ")) });
    expect(shares.trace).toSatisfy((share) => share > 0.5 && share < 1);
  });

  it('computes the same', () => {
    const own = solved(grammar);
    expect([own.first, own.follow, own.written]).toEqual([sets(first), sets(follow), cells(table)]);
    expect(Object.values(key['first-of']).map(members)).toEqual(Object.values(sets(firstOf)));
    const printed = lines(plain(trace)).map(columns);
    const rows = key.trace.map(columns);
    expect(rows.map((row) => row.slice(0, 2))).toEqual(printed.map((row) => row.slice(0, 2)));
    expect(rows.slice(0, -1).map(([, , action]) => (action.includes('→') ? action : ''))).toEqual(
      printed.slice(1).map(([, , output]) => output),
    );
  });
});

describe.each([
  ['direct-recursion', 'remove-left-recursion', "E → TE' \n E' → +TE' | ϵ \n T → FT' \n T' → *FT' | ϵ \n F → (E) | id"],
  // The course stops at A → Ac | Aad | bd | B; this is its rule for direct recursion applied to that.
  ['indirect-recursion', 'remove-left-recursion', "S → Aa | b \n A → bdA' | BA' \n A' → cA' | adA' | ϵ \n B → eB | a"],
  ['conditionals', 'left-factor', "S → if E then S S' | a \n S' → else S | ϵ \n E → b"],
  [
    'formulas',
    'left-factor',
    "S → B \n B → TB' | [B ⇒ B; B] \n B' → ∨B | ε \n T → FT' \n T' → ∧T | ε \n F → (B) | t | f",
  ],
])('the transformation of %s', async (id, task, result) => {
  const { key, expectFullMarks } = await exercise(id);
  it('gets full marks', () => expectFullMarks({ [task]: typedList(result) }));
  it('is the one in the key', () => expect(productions(key[task])).toEqual(productions(lines(plain(result)))));
});

it('does not give full marks where direct left recursion is left', async () => {
  const { marks } = await exercise('indirect-recursion');
  const halfway = typedList('S → Aa | b \n A → Ac | Aad | bd | B \n B → eB | a');
  expect(marks({ 'remove-left-recursion': halfway }).shares['remove-left-recursion']).toBeLessThan(1);
});

describe('the dangling else', async () => {
  const { grammar, expectFullMarks } = await exercise('short-else');
  const first = { S: '{i, a}', "S'": '{e, ε}', E: '{b}' };
  const follow = { S: '{e, $}', "S'": '{e, $}', E: '{t}' };

  it('gives full marks, with e as a terminal', () => expectFullMarks({ first, follow, verdict: "no, M(S', e)" }));

  it('computes the same', () => {
    const own = solved(grammar);
    expect([own.first, own.follow]).toEqual([sets(first), sets(follow)]);
    expect(own.written["S'"]).toEqual({ e: "S'→eS,S'→ε", $: "S'→ε" });
  });
});

describe('Boolean formulas', async () => {
  const { grammar, expectFullMarks } = await exercise('formulas');
  const first = { S: '{(, t, f, [}', B: '{(, t, f, [}', T: '{(, t, f}', F: '{(, t, f}' };
  const follow = { S: '{$}', B: '{$, ⇒, ;, ], )}', T: '{$, ⇒, ;, ], ), ∨}', F: '{$, ⇒, ;, ], ), ∨, ∧}' };
  // The course prints rows S and B. The others follow from its rule for the table.
  const table = grid(`
    M | t                | f                | (                | [
    S | S → B            | S → B            | S → B            | S → B
    B | B → T ∨ B, B → T | B → T ∨ B, B → T | B → T ∨ B, B → T | B → [B ⇒ B; B]
    T | T → F ∧ T, T → F | T → F ∧ T, T → F | T → F ∧ T, T → F |
    F | F → t            | F → f            | F → (B)          |`);

  it('gives full marks to the sets', () => expectFullMarks({ first, follow }));
  it('gives full marks to the table with its conflicts', () => expectFullMarks({ table, verdict: 'no, M[B, t]' }));

  it('computes the same', () => {
    const own = solved(grammar);
    expect([own.first, own.follow, own.written]).toEqual([sets(first), sets(follow), cells(table)]);
  });
});

describe('array types', async () => {
  const { key, expectFullMarks } = await exercise('types');
  const forms = [
    'type',
    'array [simple] of type',
    'array [num dotdot num] of type',
    'array [num dotdot num] of simple',
    'array [num dotdot num] of char',
  ];

  it('gives full marks to the derivation on one line', () => expectFullMarks({ derivation: forms.join(' ⇒ ') }));
  it('gives full marks to the tree', () =>
    expectFullMarks({ 'parse-tree': 'type(array "[" simple(num dotdot num) "]" of type(simple(char)))' }));
  it('computes the same', () => expect(key.derivation.map(compact)).toEqual(forms.map(compact)));
});

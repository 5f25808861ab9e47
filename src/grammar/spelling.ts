/** Every way of writing the empty word. */
export const EPSILON_WORD = /^(?:[εϵɛ𝜀𝜖λΛєЄ]|%empty|''|\\?(?:var)?eps(?:ilon)?|\\?lambda)$/iu;
export const ARROW = /::=|:?-+>|[–—−]+>|[→⟶➔➝➞⇾🡪🡒]|\\(?:to|rightarrow)\b/u;

const LOOK_ALIKES = new Map<string, string>([
  ...pairs('’‘′´`ʼ', "''''''"),
  ...pairs('₀₁₂₃₄₅₆₇₈₉', '0123456789'),
  ...pairs('−–∗', '--*'),
  // A Russian keyboard has these in other places, and they print like the Latin letters.
  ...pairs('аеосрхуАВЕКМНОРСТХ', 'aeocpxyABEKMHOPCTX'),
  ['″', "''"],
]);

function pairs(from: string, to: string): [string, string][] {
  return [...from].map((character, index) => [character, to[index]]);
}

/** One spelling for all that print alike: E’ and E', or E₁, E_1, E_{1} and E1. */
export function foldSpelling(text: string): string {
  if (!/[^ -^a-~]/.test(text)) return text;
  return text
    .replace(/_\{(\d+)\}|_(\d+)/g, '$1$2')
    .replace(/[^ -_a-~]/gu, (character) => LOOK_ALIKES.get(character) ?? character);
}

/** Undoes what word processors do to typed text. The length stays, so columns still count. */
export function plainTyping(text: string): string {
  return text
    .replace(/[\t\u00a0\u2000-\u200d\u202f\u2060\u3000\ufeff]/g, ' ')
    .replace(/[“”„«»]/g, '"')
    .replace(/[∣│]/g, '|');
}

/** A name as it must be written to be read back as one symbol. */
export function spell(name: string): string {
  if (/^[A-Za-z]$/.test(name) || /^".+"$/.test(name)) return name;
  return /[\s|•]/.test(name) || EPSILON_WORD.test(name) || ARROW.test(name) ? `"${name}"` : name;
}

import { distance } from 'fastest-levenshtein';

export function nearestWord(word: string, words: readonly string[]): string {
  const letters = (text: string): string => text.toLowerCase().replace(/[\s()_-]/g, '');
  const sorted = (text: string): string => [...letters(text)].sort().join('');
  // Swapped letters are the commonest slip, and the edit distance counts them twice.
  const cost = (other: string): number =>
    distance(letters(word), letters(other)) + distance(sorted(word), sorted(other)) / 2;
  return words.reduce((best, other) => (cost(other) < cost(best) ? other : best));
}

/** `Did you mean "follow"?`, with all the choices if they are few. */
export function suggestion(word: string, words: readonly string[]): string {
  if (words.length === 0) return '';
  const choices = words.length <= 8 ? ` The choices are: ${words.join(', ')}` : '';
  return `Did you mean "${nearestWord(word, words)}"?${choices}`;
}

/** Far above any real answer file; the largest key of a hard exam has about a hundredth of each. */
export const ANSWER_LIMITS = {
  lines: 20_000,
  lineLength: 10_000,
  depth: 100,
  aliases: 1000,
  linesInTask: 5000,
} as const;

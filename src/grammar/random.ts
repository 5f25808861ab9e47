import seedrandom from 'seedrandom';

/** A seeded stream of random choices. */
export class Random {
  readonly next: () => number;

  /** Streams with different names are independent, so that one can be added without moving the others. */
  constructor(...name: readonly (string | number)[]) {
    this.next = seedrandom.alea(JSON.stringify(name));
  }

  /** A whole number from 0 up to, and not including, `bound`. */
  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  shuffled<T>(values: readonly T[]): T[] {
    const result = [...values];
    for (let index = result.length - 1; index > 0; index--) {
      const other = this.below(index + 1);
      [result[index], result[other]] = [result[other], result[index]];
    }
    return result;
  }
}

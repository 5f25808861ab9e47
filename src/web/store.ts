import type { Rows, Work } from './data.js';

function isRows(value: unknown): value is Rows {
  return (
    Array.isArray(value) && value.every((row) => Array.isArray(row) && row.every((text) => typeof text === 'string'))
  );
}

/** Keeps one exercise's work in the browser. Even naming the storage throws where it is forbidden. */
export class Store {
  constructor(
    private readonly storage: 'localStorage' | 'sessionStorage',
    readonly key: string,
  ) {}

  load(): Work {
    try {
      const stored: object = JSON.parse(window[this.storage].getItem(this.key) ?? '{}');
      return Object.fromEntries(Object.entries(stored).filter(([, rows]) => isRows(rows)));
    } catch {
      return {};
    }
  }

  /** Whether the browser took it. */
  save(work: Work): boolean {
    try {
      window[this.storage].setItem(this.key, JSON.stringify(work));
      return true;
    } catch {
      return false;
    }
  }
}

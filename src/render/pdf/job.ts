export type Paper = 'a4' | 'letter';

export interface PrintDocument {
  /** Where its PDF goes. */
  readonly path: string;
  readonly title: string;
  /** An HTML fragment. It may hold inline SVG and `data:` images; nothing else is loaded. */
  readonly body: string;
  /** Plain text for the foot of each page. */
  readonly footer: string;
}

/** What all documents of a job have in common. */
export interface PrintStyle {
  readonly css: string;
  readonly paper: Paper;
  readonly language: string;
  /** Such as "page {page} of {pages}". */
  readonly pageLabel: string;
}

export interface PrintJob extends PrintStyle {
  /** Read once, a few at a time. */
  readonly documents: Iterable<PrintDocument> | AsyncIterable<PrintDocument>;
  /** One file with all documents, each starting on a new sheet. Not written if there are none. */
  readonly combinedPath?: string;
  readonly combinedTitle?: string;
  /** Remembers what was printed. Jobs of one printer may share it. */
  readonly cachePath?: string;
  readonly onProgress?: (done: number) => void;
}

export interface PrintResult {
  readonly printed: number;
  readonly reused: number;
}

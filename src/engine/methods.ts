export const METHOD_NAMES = ['ll1', 'strong-ll2', 'll2', 'lr0', 'slr1', 'lalr1', 'lr1'] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

/** A kind of parser, and with it the class of grammars for which its table has no conflict. */
export interface Method {
  readonly name: MethodName;
  readonly family: 'll' | 'lr';
  /** The length of the strings in its FIRST and FOLLOW sets. */
  readonly k: number;
  /** Whether its rows or items carry right contexts of their own. */
  readonly hasContexts: boolean;
  /** The next smaller class: a grammar needs this method if it is not in that one. */
  readonly weaker?: MethodName;
}

export const METHODS: Readonly<Record<MethodName, Method>> = {
  ll1: { name: 'll1', family: 'll', k: 1, hasContexts: false },
  'strong-ll2': { name: 'strong-ll2', family: 'll', k: 2, hasContexts: false, weaker: 'll1' },
  ll2: { name: 'll2', family: 'll', k: 2, hasContexts: true, weaker: 'strong-ll2' },
  lr0: { name: 'lr0', family: 'lr', k: 1, hasContexts: false },
  slr1: { name: 'slr1', family: 'lr', k: 1, hasContexts: false, weaker: 'lr0' },
  lalr1: { name: 'lalr1', family: 'lr', k: 1, hasContexts: true, weaker: 'slr1' },
  lr1: { name: 'lr1', family: 'lr', k: 1, hasContexts: true, weaker: 'lalr1' },
};

/** LL(k) for any k. It goes by the name of its nearest kin in an exam. */
export function llMethod(k: number, hasContexts: boolean): Method {
  return k === 1 ? METHODS.ll1 : { name: hasContexts ? 'll2' : 'strong-ll2', family: 'll', k, hasContexts };
}

/** The methods of the same family as this one, the weakest first. */
export function familyOf(method: MethodName): MethodName[] {
  return METHOD_NAMES.filter((name) => METHODS[name].family === METHODS[method].family);
}

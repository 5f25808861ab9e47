# Every task once, and every way that a table or an automaton is laid out.
title: Every task
seed: a-secret-seed
notation:
  end: "#"
exercises:
  - { id: ll, method: ll1, difficulty: easy, tasks: [first, first-of, follow, director, table, trace, parse-tree] }
  - { id: runs, method: ll1, difficulty: easy, tasks: [derivation, top-down-run, shift-reduce-run, recursive-descent] }
  - { id: jump, method: ll1, difficulty: easy, tasks: [jump-table, jump-trace, pushdown, pushdown-trace] }
  - { id: strong, method: strong-ll2, difficulty: easy, draw: near-miss, tasks: [follow, table, verdict] }
  - { id: full, method: ll2, difficulty: easy, tasks: [table, pushdown] }
  - { id: lr, method: lr0, difficulty: easy, tasks: [trace, table, automaton] }
  - { id: items, method: lr0, difficulty: easy, tasks: [closure, valid-items, item-nfa] }
  - { id: clash, method: lr0, difficulty: easy, draw: near-miss, tasks: [table, verdict] }
  - { id: classes, method: slr1, difficulty: easy, tasks: [classify] }
  - { id: given, method: slr1, difficulty: easy, tasks: [trace] }
  - { id: lalr, method: lalr1, difficulty: easy, tasks: [automaton, table] }
  - { id: own, method: ll1, difficulty: easy, tasks: [remove-left-recursion, first, follow, table] }
  - { id: factor, method: strong-ll2, difficulty: easy, tasks: [left-factor, table] }
  - { id: useless, method: slr1, difficulty: easy, tasks: [reduce, table] }
  - id: signs
    method: ll1
    grammar: |
      S -> "</script><b>" L | "[" S "]" | - S
      L -> , "|" L | : all | eps
    tasks: [first, follow, table, trace, parse-tree]

# Midterm
# Made-up Student 04
# Made-up answers with typical mistakes, for rehearsing. No student wrote them.
exam: 2995d949
variant: "S004"

q1:
  # method: ll1; end: $; epsilon: ε; language: en
  # 1. S -> t G
  # 2. G -> f H G
  # 3. G -> t f R
  # 4. G -> eps
  # 5. H -> u f
  # 6. H -> eps
  # 7. R -> S w
  # 8. R -> p
  first:
    S: t
    G: f, t, eps
    H: eps
    R: p, t
  follow:
  table:
    S:
      t: S -> t G
    G:
      f: G -> f H G
      t: G -> t f R
      w: G -> eps
      $: G -> eps
    H:
      t: H -> eps
      u: H -> eps
      w: H -> eps
      $: H -> eps
    R:
      t: R -> S w
  trace:
    - S $ | t f t f t f w $ | S -> t G
    - t G $ | t f t f t f w $ | match t
    - G $ | f t f t f w $ | G -> f H G
    - f H G $ | f t f t f w $ | match f
    - H G $ | t f t f w $ | H -> eps
    - G $ | t f t f w $ | G -> t f R
    - t f R $ | t f t f w $ | match t
    - f R $ | f t f w $ | match f
    - R $ | t f w $ | R -> S w
    - t G w $ | t f w $ | match t
    - G w $ | f w $ | G -> f H G
    - f H G w $ | f w $ | match f
    - H G w $ | w $ | H -> eps
    - G w $ | w $ | G -> eps
    - w $ | w $ | match w
    - $ | $ | accept

q2:
  # method: strong-ll2; end: $; epsilon: ε; language: en
  # 1. S -> B c S
  # 2. S -> G b
  # 3. S -> h B H
  # 4. B -> b c
  # 5. B -> a
  # 6. G -> c a H
  # 7. G -> eps
  # 8. H -> B a B
  first:
    S: a c, b, b c, c a, h a, h b
    B: a, b c
    G: c a, eps
    H: a a, b c
  follow:
    S: $
    B: a a, a b, b c, b $, c a, c b, c c, $
    G: b $
    H: b $, $
  table:
  verdict:

q3:
  # method: lr0; end: $; epsilon: ε; language: en
  # 1. S -> H k
  # 2. S -> k
  # 3. H -> H T
  # 4. H -> w
  # 5. T -> p S d
  # 6. T -> u p
  automaton:
    I0:
      items:
        - S' -> . S
        - S -> . H k
        - S -> . k
        - H -> . H T
        - H -> . w
      goto:
        S: I1
        H: I2
        k: I3
        w: I4
    I1:
      items:
        - S' -> S .
    I2:
      items:
        - S -> H . k
        - H -> H . T
        - T -> . p S d
      goto:
        T: I5
        k: I6
        p: I7
        u: I8
    I3:
      items:
        - S -> k .
    I4:
      items:
        - H -> w .
    I5:
      items:
        - H -> H T .
    I6:
      items:
        - S -> H k .
    I7:
      items:
        - T -> p . S d
        - S -> . H k
        - S -> . k
        - H -> . H T
        - H -> . w
      goto:
        S: I9
        H: I2
        k: I3
        w: I4
    I8:
      items:
        - T -> u . p
      goto:
        p: I10
    I9:
      items:
        - T -> p S . d
      goto:
        d: I11
    I10:
      items:
        - T -> u p .
    I11:
      items:
        - T -> p S d .
  table:
    I0:
      k: shift I3
      w: shift I4
      S: I1
      H: I2
    I1:
      $: accept
    I2:
      k: shift I6
      p: shift I7
      u: shift I8
      T: I5
    I3:
      d: reduce 2
      k: reduce 2
      p: reduce 2
      u: reduce 2
      w: reduce 2
      $: reduce 2
    I4:
      d: reduce 4
      k: reduce 4
      p: reduce 4
      u: reduce 4
      w: reduce 4
      $: reduce 4
    I5:
      d: reduce 3
      k: reduce 3
      u: reduce 3
      w: reduce 3
      $: reduce 3
    I6:
      d: reduce 1
      k: reduce 1
      p: reduce 1
      u: reduce 1
      w: reduce 1
      $: reduce 1
    I7:
      k: shift I3
      w: shift I4
      S: I9
      H: I2
    I8:
      p: shift I10
    I9:
      d: shift I11
    I10:
      d: reduce 6
      k: reduce 6
      p: reduce 6
      u: reduce 6
      w: reduce 6
      $: reduce 6
    I11:
      d: reduce 5
      k: reduce 5
      p: reduce 5
      u: reduce 5
      w: reduce 5
      $: reduce 5
  trace:

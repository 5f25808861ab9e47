/** The words that students write, in English, Romanian, Italian and Russian, whatever the exam's language. */
const WORDS = {
  yes: 'yes y true t da adevărat adevarat sì si sí vero да истина ✓ ✔',
  no: "no n false f not isn't nu fals non falso нет не ложь ✗ ✘",
  nothing: '∅ ø {} [] - – — / none nothing empty null ~ vid vidă vida nimic vuoto nessuno пусто \\emptyset',
  match:
    'match matches matched matching m pop read consume advance scan terminal potrivire potriveste potrivește ' +
    'confronto corrispondenza consuma avanza совпадение сравнение сопоставление выброс',
  expand:
    'expand expansion apply predict output produce derive rule production use expandare regula regulă espansione ' +
    'espandi applica regola produzione раскрытие развертка развёртка замена правило',
  shift: 'shift sh s push deplasare sposta spostamento impila сдвиг перенос',
  reduce: 'reduce reduction red re r reducere riduci riduzione свертка свёртка',
  goto: 'goto go g salt переход',
  accept:
    'accept accepted acc ok done success halt stop acceptare acceptat accetta accettazione accettata допуск принять ' +
    'принято успех ✓',
  error: 'error err reject rejected fail stuck eroare respins errore rifiuto rifiuta ошибка отказ',
  stack: 'stack stiva stivă pila стек магазин m',
  input: 'input intrare ingresso вход цепочка',
  action: 'action actions move output acțiune actiune ieșire iesire azione uscita действие выход',
  row: 'row i rând rand riga строка',
  items: 'items item kernel closure situation situations articole situații situatii elementi пункты ситуации',
  transitions: 'goto gotos transitions transition next edges tranziții tranzitii transizioni переходы',
  states: 'states stări stari stati состояния',
  name: 'name id state stare stato состояние',
  every: '* all any default always others toate tutti все',
  on: 'on for under at with lookahead column pe pentru su per con на при по для',
} as const;

export type Keyword = keyof typeof WORDS;

const KEYWORDS_BY_WORD = new Map<string, Keyword[]>();
for (const [keyword, words] of Object.entries(WORDS) as [Keyword, string][]) {
  for (const word of words.split(' ')) KEYWORDS_BY_WORD.set(word, [...(KEYWORDS_BY_WORD.get(word) ?? []), keyword]);
}

function keywordsOf(text: string): readonly Keyword[] | undefined {
  if (text.includes(' ')) return undefined;
  const word = text.toLowerCase();
  const hasStop = word.length > 1 && '.!:'.includes(word[word.length - 1]);
  return KEYWORDS_BY_WORD.get(hasStop ? word.slice(0, -1) : word);
}

export function isKeyword(keyword: Keyword, text: string): boolean {
  return keywordsOf(text)?.includes(keyword) ?? false;
}

export function keywordAmong<K extends Keyword>(keywords: readonly K[], text: string): K | undefined {
  const own = keywordsOf(text);
  return own && keywords.find((keyword) => own.includes(keyword));
}

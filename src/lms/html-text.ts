const ENTITIES = new Map(
  Object.entries({
    amp: '&',
    lt: '<',
    gt: '>',
    quot: '"',
    apos: "'",
    nbsp: ' ',
    epsilon: 'ε',
    lambda: 'λ',
    rarr: '→',
    bull: '•',
    middot: '·',
    perp: '⊥',
    empty: '∅',
    prime: '′',
    lsquo: '‘',
    rsquo: '’',
    ldquo: '“',
    rdquo: '”',
    ndash: '–',
  }),
);

function decodeEntity(entity: string, name: string): string {
  if (!name.startsWith('#')) return ENTITIES.get(name) ?? entity;
  const point = Number(`0${name.slice(1)}`);
  return point <= 0x10ffff ? String.fromCodePoint(point) : entity;
}

/** The text that a student pasted into Moodle's editor, with its lines and indentation. */
export function htmlToText(html: string): string {
  return html
    .replace(/(<br\s*\/?>|<\/(?:p|div|li|pre|title|h\d)>)\n?/gi, '\n')
    .replace(/<[!/a-z][^<>]*>/gi, '')
    .replace(/&(#x[\da-f]+|#\d+|[a-z]+);/gi, decodeEntity)
    .replaceAll('\u00a0', ' ');
}

/** Plain text as HTML that is also harmless in a spreadsheet cell. `asciiOnly` suits a file in a code page. */
export function textToHtml(text: string, asciiOnly: boolean): string {
  const entity = (character: string): string => `&#${character.codePointAt(0)};`;
  const escaped = text.trim().replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  const html = escaped.replace(/^[=+\-@]/, entity).replace(/\r\n?|\n/g, '<br>');
  return asciiOnly ? html.replace(/\P{ASCII}/gu, entity) : html;
}

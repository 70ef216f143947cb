/** A field with one of these names goes in quotes. */
export const KEYWORDS = [
  'and',
  'or',
  'not',
  'in',
  'between',
  'contains',
  'is',
  'null',
  'true',
  'false',
  'when',
  'then',
] as const;

/** A name that needs no quotes. The ranges take in the letters of most scripts, and leave out punctuation and spaces. */
export const NAME = /[A-Za-z_\u00C0-\u167F\u1E00-\u1FFF\u3041-\uD7A3][\w.\u00C0-\u167F\u1E00-\u1FFF\u3041-\uD7A3]*/;

/** A part of the model without its positions, for comparing two that came from different text. */
export function shapeOf(model: unknown) {
  // A rule's `source` is its addresses, and a span's is its text.
  const positional = (key: string, value: any) =>
    ['span', 'start', 'end'].includes(key) || (key === 'source' && 'text' in value && !value.kind);
  return JSON.parse(JSON.stringify(model, (key, value) => (positional(key, value) ? undefined : value)));
}

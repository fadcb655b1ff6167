const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_MAP, CLOSE_MAP] = Buffer.from('"\\,[]{}');

const COUNTED_LEVELS = 512;

/** The position of the quote that ends the string which starts at `start`. */
function endOfString(json: Buffer, start: number): number {
  const quote = json.indexOf('"', start + 1);
  if (quote === -1 || json[quote - 1] !== BACKSLASH) {
    return quote === -1 ? json.length : quote;
  }
  let position = start + 1;
  while (position < json.length && json[position] !== QUOTE) {
    position += json[position] === BACKSLASH ? 2 : 1;
  }
  return position;
}

/** How deep a JSON text is, about how many values it holds and how many its longest list or map does, found without building any of them. */
export function outlineOf(json: Buffer): { depth: number; values: number; widest: number } {
  let [level, depth, values, widest] = [0, 0, 1, 0];
  const widths = new Uint32Array(COUNTED_LEVELS);
  for (let position = 0; position < json.length; position += 1) {
    switch (json[position]) {
      case QUOTE:
        position = endOfString(json, position);
        break;
      case OPEN_LIST:
      case OPEN_MAP:
        depth = Math.max(depth, ++level);
        widths[level] = 1;
        values += 1;
        break;
      case CLOSE_LIST:
      case CLOSE_MAP:
        level -= 1;
        break;
      case COMMA:
        values += 1;
        widths[level] = (widths[level] ?? 0) + 1;
        widest = Math.max(widest, widths[level] ?? 0);
    }
  }
  return { depth, values, widest };
}

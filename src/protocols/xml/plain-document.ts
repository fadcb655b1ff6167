import { parse } from 'js2xmlparser';
import { textElement, XML_DECLARATION } from './xml-writer.js';

/** Elements by name, each with a text or with further elements. */
export interface PlainElements {
  [name: string]: string | PlainElements;
}

const OPTIONS = {
  declaration: { include: false },
  format: { pretty: false, doubleQuotes: true },
  useSelfClosingTagIfEmpty: false,
};

/** js2xmlparser throws on a control character, leaves a carriage return bare and takes `&amp;` for escaped already. */
const SURVIVES_LIBRARY = /^[\t\n\x20-\x25\x27-\x7e\xa0-\u2027]*$/;

function survivesLibrary(elements: PlainElements): boolean {
  return Object.values(elements).every((value) =>
    typeof value === 'string' ? SURVIVES_LIBRARY.test(value) : survivesLibrary(value),
  );
}

function writeVerbatim(elements: PlainElements): string {
  return Object.entries(elements)
    .map(([name, value]) =>
      typeof value === 'string' ? textElement(name, value) : `<${name}>${writeVerbatim(value)}</${name}>`,
    )
    .join('');
}

/** A document that no model describes, such as an error. One that echoes odd bytes of a user's keeps them all. */
export function writePlainDocument(root: string, elements: PlainElements, xmlns?: string): string {
  if (survivesLibrary(elements)) {
    return XML_DECLARATION + parse(root, xmlns === undefined ? elements : { '@': { xmlns }, ...elements }, OPTIONS);
  }
  return `${XML_DECLARATION}<${root}${xmlns === undefined ? '' : ` xmlns="${xmlns}"`}>${writeVerbatim(elements)}</${root}>`;
}

/** Those of an error's further members that have a value. */
export function textsOf(fields: Record<string, unknown> = {}): Record<string, string> {
  return Object.fromEntries(
    Object.entries(fields)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [name, String(value)]),
  );
}

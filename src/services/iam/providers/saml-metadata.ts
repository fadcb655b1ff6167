import { SaxesParser } from 'saxes';
import { ServiceError } from '../../../conventions/index.js';
import * as errors from '../iam.errors.js';

const DEFAULT_VALIDITY_YEARS = 100;

/** Checks that a document is SAML metadata, and gives the end of its validity. */
export function readValidUntil(metadata: string, now: Date): Date {
  let root: { name: string; attributes: Record<string, string> } | undefined;
  const unparsable = (): ServiceError => errors.invalidInput('Could not parse metadata');
  const parser = new SaxesParser();
  parser.on('opentag', (tag) => (root ??= tag));
  parser.on('error', () => {
    throw unparsable();
  });
  parser.write(metadata).close();
  if (!root || !/(^|:)Entit(y|ies)Descriptor$/.test(root.name)) {
    throw unparsable();
  }
  const stated = Date.parse(root.attributes.validUntil ?? '');
  return new Date(
    Number.isNaN(stated) ? new Date(now).setUTCFullYear(now.getUTCFullYear() + DEFAULT_VALIDITY_YEARS) : stated,
  );
}

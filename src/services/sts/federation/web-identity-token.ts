import { uniqueIdFrom } from '../../../access/index.js';
import { isStructure } from '../../../conventions/index.js';
import { SECOND } from '../../../platform/index.js';
import * as errors from '../sts.errors.js';
import { checkedAttributes, type AssertedAttributes } from './asserted-attributes.js';

export interface WebIdentity {
  issuer: string;
  subject: string;
  audience: string | undefined;
  attributes?: AssertedAttributes;
}

const TAGS_CLAIM = 'https://aws.amazon.com/tags';
const FLAT_TAG_PREFIX = `${TAGS_CLAIM}/principal_tags/`;

const membersOf = (value: unknown): Record<string, unknown> => (isStructure(value) ? value : {});
const firstOf = (value: unknown): unknown => (Array.isArray(value) ? value[0] : value);

function claimsOf(token: string): Record<string, unknown> {
  const [, payload = ''] = /^[\w-]+\.([\w-]+)\.[\w-]*$/.exec(token.trim()) ?? [];
  try {
    return membersOf(JSON.parse(Buffer.from(payload, 'base64url').toString()));
  } catch {
    throw errors.invalidIdentityToken(
      'The ID Token provided is not a valid JWT. (You may see this error if you sent an Access Token)',
    );
  }
}

function requiredClaim(claims: Record<string, unknown>, name: string): string {
  const value = firstOf(claims[name]);
  if (typeof value !== 'string') {
    throw errors.invalidIdentityToken(`Missing a required claim: ${name}`);
  }
  return value;
}

function attributesOf(claims: Record<string, unknown>): AssertedAttributes {
  const nested = membersOf(claims[TAGS_CLAIM]);
  const flat = Object.entries(claims)
    .filter(([name]) => name.startsWith(FLAT_TAG_PREFIX))
    .map(([name, value]) => [name.slice(FLAT_TAG_PREFIX.length), value] as const);
  const tags = [...Object.entries(membersOf(nested.principal_tags)), ...flat];
  return checkedAttributes({
    Tags: tags.map(([Key, value]) => ({ Key, Value: firstOf(value) })),
    TransitiveTagKeys: nested.transitive_tag_keys ?? claims[`${TAGS_CLAIM}/transitive_tag_keys`] ?? [],
    SourceIdentity: claims['https://aws.amazon.com/source_identity'],
  });
}

/** The signature is not checked: that would need the provider's keys, and this process calls nobody. */
export function readWebIdentity(token: string, oauthProvider: string | undefined): WebIdentity {
  if (oauthProvider !== undefined) {
    // An OAuth 2.0 access token is opaque to all but its provider.
    return { issuer: oauthProvider, subject: uniqueIdFrom('', token), audience: undefined };
  }
  const claims = claimsOf(token);
  // Providers go by the wall's clock.
  const now = Math.floor(Date.now() / SECOND);
  if (typeof claims.exp === 'number' && claims.exp <= now) {
    throw errors.expiredIdentityToken(
      `Token expired: current date/time ${now} must be before the expiration date/time ${claims.exp}`,
    );
  }
  return {
    issuer: requiredClaim(claims, 'iss'),
    subject: requiredClaim(claims, 'sub'),
    audience: requiredClaim(claims, 'aud'),
    attributes: attributesOf(claims),
  };
}

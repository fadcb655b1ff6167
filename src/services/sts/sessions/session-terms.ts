import { deflateSync } from 'node:zlib';
import { checkTags, parsedOrRefused, parseIamArn, type Session, type Tag } from '../../../conventions/index.js';
import { parseIdentityPolicy } from '../../../policy/index.js';
import * as errors from '../sts.errors.js';

/** What a caller may ask a session to carry. */
export interface TermsRequest {
  Policy?: string;
  PolicyArns?: { arn?: string }[];
  Tags?: Tag[];
  TransitiveTagKeys?: string[];
}

export type SessionTerms = Pick<Session, 'policy' | 'policyArns' | 'tags' | 'transitiveTagKeys'>;

const PACKED_BYTES = 2048;

const folded = (key: string): string => key.toLowerCase();

function assertValidTags(tags: Tag[], transitiveKeys: string[], inherited: readonly Tag[]): void {
  checkTags(tags, { repeatedIgnoringCase: errors.duplicateTagKeys, reserved: errors.reservedTagKey });
  const keys = new Set(tags.map(({ Key }) => folded(Key)));
  if (!transitiveKeys.every((key) => keys.has(folded(key)))) {
    throw errors.transitiveKeyWithoutTag();
  }
  if (inherited.some(({ Key }) => keys.has(folded(Key)))) {
    throw errors.transitiveTagOverridden();
  }
}

/** `parent` is the caller's own session, whose transitive tags pass down a chain of roles. */
export function sessionTerms(request: TermsRequest, parent?: Session): SessionTerms {
  const { Policy: policy, PolicyArns = [], Tags = [], TransitiveTagKeys = [] } = request;
  const policyArns = PolicyArns.flatMap((descriptor) => descriptor.arn ?? []);
  const invalid = policyArns.find((policyArn) => {
    const arn = parseIamArn(policyArn);
    return arn?.type !== 'policy' || arn.name === '';
  });
  if (invalid !== undefined) {
    throw errors.invalidArn(invalid);
  }
  if (policy !== undefined) {
    parsedOrRefused(() => parseIdentityPolicy(policy), errors.malformedPolicy);
  }
  const inheritedKeys = parent?.transitiveTagKeys ?? [];
  const inherited = parent?.tags.filter(({ Key }) => inheritedKeys.map(folded).includes(folded(Key))) ?? [];
  assertValidTags(Tags, TransitiveTagKeys, inherited);
  return {
    policy,
    policyArns,
    tags: [...inherited, ...Tags],
    transitiveTagKeys: [...inheritedKeys, ...TransitiveTagKeys],
  };
}

/** The share of a token's room that policies and tags take. AWS does not publish its packing, so this is an estimate. */
export function packedPercent({ policy = '', policyArns, tags }: SessionTerms): number | undefined {
  const content = [policy, ...policyArns, ...tags.flatMap(({ Key, Value }) => [Key, Value])].join('');
  if (content === '') {
    return undefined;
  }
  const percent = Math.ceil((100 * deflateSync(content).length) / PACKED_BYTES);
  if (percent > 100) {
    throw errors.packedPolicyTooLarge(percent);
  }
  return percent;
}

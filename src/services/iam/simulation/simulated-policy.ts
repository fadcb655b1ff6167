import type { PolicyIdentifier, PolicySourceType } from '@aws-sdk/client-iam';
import { parsedOrRefused } from '../../../conventions/index.js';
import {
  matchesWildcard,
  parseIdentityPolicy,
  parseResourcePolicy,
  readPolicy,
  statementSpans,
  type NamedPolicy,
  type Position,
} from '../../../policy/index.js';
import * as errors from '../iam.errors.js';

/** A policy together with what the simulator says about where it came from. */
export interface SimulatedPolicy extends NamedPolicy {
  readonly sourceType: PolicySourceType;
  readonly spans: { start: Position; end: Position }[];
  /** Of its document, in characters. */
  readonly length: number;
  /** For a managed policy. */
  readonly arn?: string;
  /** For an inline policy. */
  readonly inline?: { kind: string; owner: string; name: string };
}

const layoutOf = (document: string): Pick<SimulatedPolicy, 'spans' | 'length'> => ({
  spans: statementSpans(document),
  length: document.length,
});

export function storedPolicy(name: string, sourceType: PolicySourceType, document: string): SimulatedPolicy {
  return { name, sourceType, policy: readPolicy(document), ...layoutOf(document) };
}

export function inputPolicies(member: string, documents: string[] = []): SimulatedPolicy[] {
  return documents.map((document, index) => {
    const policy = parsedOrRefused(
      () => parseIdentityPolicy(document),
      () => errors.invalidInput(`Policy input list item ${index + 1} has invalid content`),
    );
    return { name: `${member}.${index + 1}`, sourceType: 'none', policy, ...layoutOf(document) };
  });
}

export function inputResourcePolicy(document: string): SimulatedPolicy {
  const policy = parsedOrRefused(
    () => parseResourcePolicy(document),
    ({ message }) => errors.invalidInput(message),
  );
  return { name: 'ResourcePolicy', sourceType: 'resource', policy, ...layoutOf(document) };
}

export function isExcluded(source: SimulatedPolicy, exclusions: PolicyIdentifier[]): boolean {
  const { inline, sourceType } = source;
  return exclusions.some(({ PolicyType, PolicyArn, InlinePolicyIdentifier: wanted }) => {
    if (PolicyArn !== undefined) {
      return source.arn !== undefined && matchesWildcard(PolicyArn, source.arn);
    }
    if (wanted) {
      return (
        inline !== undefined &&
        inline.kind === wanted.AttachmentType &&
        inline.name === wanted.PolicyName &&
        matchesWildcard(wanted.AttachmentName ?? '', inline.owner)
      );
    }
    return PolicyType === (inline ? 'inline' : sourceType);
  });
}

import { TagSet, type Principal, type RequestContext, type Tag } from '../conventions/index.js';
import { SECOND } from '../platform/index.js';
import type { ContextValues } from '../policy/index.js';
import { isStructure } from '../protocols/model/shapes.js';

const PRINCIPAL_TYPES: Partial<Record<Principal['kind'], string>> = {
  root: 'Account',
  user: 'User',
  'assumed-role': 'AssumedRole',
  'federated-user': 'FederatedUser',
};

export const isoSeconds = (time: number): string => new Date(time).toISOString().replace(/\.\d+/, '');

/** Such as `aws:ResourceTag/team` for each tag. */
export function keysUnder(prefix: string, tags: readonly Tag[] = []): ContextValues {
  return Object.fromEntries(tags.map(({ Key, Value }) => [`${prefix}${Key}`, Value]));
}

/** `members` gives, for each key, the member of the input that holds its value. */
export function keysFrom(input: object, members: Record<string, string>): ContextValues {
  const values = input as Partial<Record<string, string | number | boolean | string[]>>;
  return Object.fromEntries(
    Object.entries(members).map(([key, member]) => [key, [values[member] ?? []].flat().map(String)]),
  );
}

function serviceKeys({ arn, accountId, sourceArn }: Principal): ContextValues {
  return {
    'aws:PrincipalIsAWSService': 'true',
    'aws:PrincipalServiceName': arn,
    'aws:PrincipalServiceNamesList': [arn],
    'aws:SourceArn': sourceArn,
    'aws:SourceAccount': accountId,
  };
}

function sessionKeys({ session }: Principal, now: number): ContextValues {
  if (!session) {
    return {};
  }
  const { issuedAt, mfaAuthenticated, sourceIdentity, federation } = session;
  return {
    'aws:TokenIssueTime': isoSeconds(issuedAt),
    'aws:MultiFactorAuthPresent': String(mfaAuthenticated),
    'aws:MultiFactorAuthAge': mfaAuthenticated ? String(Math.floor((now - issuedAt) / SECOND)) : undefined,
    'aws:SourceIdentity': sourceIdentity,
    'aws:FederatedProvider': federation?.provider,
    ...keysUnder('aws:PrincipalTag/', session.tags),
  };
}

export function principalKeys(principal: Principal, tags: TagSet, now: number): ContextValues {
  const { kind, arn, accountId, userId, session } = principal;
  if (kind === 'service') {
    return serviceKeys(principal);
  }
  if (kind === 'anonymous') {
    return { 'aws:PrincipalAccount': 'anonymous', 'aws:PrincipalType': 'Anonymous', 'aws:userid': 'anonymous' };
  }
  return {
    'aws:PrincipalIsAWSService': 'false',
    'aws:PrincipalAccount': accountId,
    'aws:PrincipalArn': kind === 'assumed-role' ? session?.issuerArn : arn,
    'aws:PrincipalType': PRINCIPAL_TYPES[kind],
    'aws:userid': userId,
    'aws:username': kind === 'user' ? arn.slice(arn.lastIndexOf('/') + 1) : undefined,
    ...keysUnder('aws:PrincipalTag/', tags.list),
    ...sessionKeys(principal, now),
  };
}

/** A service that calls in its own name, or in a role that it was given, is not one that the call came through. */
export function viaKeys({ firstViaService, viaService, principal }: RequestContext): ContextValues {
  const chain = [firstViaService, viaService]
    .filter((service) => service !== undefined && service !== principal.actingService && principal.kind !== 'service')
    .map((service) => `${service}.amazonaws.com`);
  return {
    'aws:ViaAWSService': String(chain.length > 0),
    'aws:CalledVia': chain,
    'aws:CalledViaFirst': chain[0],
    'aws:CalledViaLast': chain.at(-1),
  };
}

export function requestKeys(context: RequestContext, now: number, isSecure: boolean): ContextValues {
  const { http } = context;
  return {
    'aws:CurrentTime': isoSeconds(now),
    'aws:EpochTime': String(Math.floor(now / SECOND)),
    'aws:SecureTransport': String(isSecure || !http),
    'aws:SourceIp': http && (http.socket.remoteAddress?.replace(/^::ffff:/, '') ?? '127.0.0.1'),
    'aws:UserAgent': http?.headers['user-agent'],
    'aws:Referer': http?.headers.referer,
    ...viaKeys(context),
  };
}

interface Tagging {
  Tags?: unknown;
  tags?: unknown;
  TagKeys?: string[];
}

/** Services send tags as a map, or as a list whose members KMS names in its own way. */
function tagsIn(tags: unknown): readonly Tag[] {
  if (Array.isArray(tags)) {
    return (tags as Partial<Record<string, string>>[]).map(({ Key, Value, TagKey = '', TagValue = '' }) => ({
      Key: Key ?? TagKey,
      Value: Value ?? TagValue,
    }));
  }
  return isStructure(tags) ? TagSet.fromMap(tags as Record<string, string>).list : [];
}

export function requestTagKeys({ Tags, tags, TagKeys }: Tagging): ContextValues {
  const list = tagsIn(Tags ?? tags);
  return { 'aws:TagKeys': TagKeys ?? list.map(({ Key }) => Key), ...keysUnder('aws:RequestTag/', list) };
}

import type { AccessControlPolicy, Grant, Grantee, Permission } from '@aws-sdk/client-s3';
import { accessDenied, invalidArgument, invalidRequest } from '../../../protocols/rest-xml/rest-xml.errors.js';
import type { Valid } from '../../../runtime/index.js';
import * as errors from '../s3.errors.js';
import { accountOfCanonicalId, ownerOf } from './owner.js';

export type AclGrant = Valid<Grant, 'Grantee' | 'Permission'>;

export interface AclHeaders {
  ACL?: string;
  GrantRead?: string;
  GrantWrite?: string;
  GrantReadACP?: string;
  GrantWriteACP?: string;
  GrantFullControl?: string;
}

export interface AclRequest extends AclHeaders {
  AccessControlPolicy?: Valid<AccessControlPolicy>;
}

export const ALL_USERS = 'http://acs.amazonaws.com/groups/global/AllUsers';
export const AUTHENTICATED_USERS = 'http://acs.amazonaws.com/groups/global/AuthenticatedUsers';
const LOG_DELIVERY = 'http://acs.amazonaws.com/groups/s3/LogDelivery';
const EC2_READER = '6aa5a366c34c1cbe25dc49211496e913e0351eb0e8c37aa3477e40942ec6b97c';
const CANONICAL_ID = /^[\da-f]{64}$/;
const HEADER_GRANTEE = /^\s*(id|uri|emailAddress)\s*=\s*"?([^"\s]*)"?\s*$/i;
const MAX_GRANTS = 100;
export const GRANTEE_TYPES = ['CanonicalUser', 'AmazonCustomerByEmail', 'Group'];
/** What a refusal calls a grantee's members, by where the grant stood. */
const NAMES = { header: { uri: 'uri', id: 'id' }, document: { uri: 'Group/URI', id: 'CanonicalUser/ID' } };

const GRANT_HEADERS = [
  ['GrantRead', 'READ'],
  ['GrantWrite', 'WRITE'],
  ['GrantReadACP', 'READ_ACP'],
  ['GrantWriteACP', 'WRITE_ACP'],
  ['GrantFullControl', 'FULL_CONTROL'],
] as const;

const toGroup = (URI: string, permission: Permission): AclGrant => ({
  Grantee: { Type: 'Group', URI },
  Permission: permission,
});

const toUser = (ID: string, permission: Permission): AclGrant => ({
  Grantee: { Type: 'CanonicalUser', ID },
  Permission: permission,
});

export const privateAcl = (accountId: string): AclGrant[] => [toUser(ownerOf(accountId).ID, 'FULL_CONTROL')];

function cannedGrants(name: string, owner: string, bucketOwner: string): AclGrant[] {
  const toBucketOwner = (permission: Permission): AclGrant[] =>
    owner === bucketOwner ? [] : [toUser(ownerOf(bucketOwner).ID, permission)];
  const added = new Map([
    ['private', []],
    ['public-read', [toGroup(ALL_USERS, 'READ')]],
    ['public-read-write', [toGroup(ALL_USERS, 'READ'), toGroup(ALL_USERS, 'WRITE')]],
    ['authenticated-read', [toGroup(AUTHENTICATED_USERS, 'READ')]],
    ['aws-exec-read', [toUser(EC2_READER, 'READ')]],
    ['log-delivery-write', [toGroup(LOG_DELIVERY, 'WRITE'), toGroup(LOG_DELIVERY, 'READ_ACP')]],
    ['bucket-owner-read', toBucketOwner('READ')],
    ['bucket-owner-full-control', toBucketOwner('FULL_CONTROL')],
  ]).get(name);
  if (!added) {
    throw invalidArgument('', 'x-amz-acl', name);
  }
  return [...privateAcl(owner), ...added];
}

function grantTo(
  { ID, URI, EmailAddress }: Partial<Grantee>,
  permission: Permission,
  place: keyof typeof NAMES,
): AclGrant {
  if (EmailAddress !== undefined) {
    throw errors.unresolvableEmail(EmailAddress);
  }
  if (URI !== undefined && ![ALL_USERS, AUTHENTICATED_USERS, LOG_DELIVERY].includes(URI)) {
    throw invalidArgument('Invalid group uri', NAMES[place].uri, URI);
  }
  if (URI === undefined && !CANONICAL_ID.test(ID ?? '')) {
    throw invalidArgument('Invalid id', NAMES[place].id, ID);
  }
  return URI === undefined ? toUser(ID ?? '', permission) : toGroup(URI, permission);
}

function parseGrantee(grantee: string, permission: Permission): Partial<Grantee> {
  const [, kind, value] = HEADER_GRANTEE.exec(grantee) ?? [];
  if (kind === undefined) {
    throw invalidArgument(
      'Argument format not recognized',
      `x-amz-grant-${permission.toLowerCase().replace('_', '-')}`,
      grantee,
    );
  }
  const member = { id: 'ID', uri: 'URI' }[kind.toLowerCase()] ?? 'EmailAddress';
  return { [member]: value };
}

/** Undefined when the headers ask for no ACL. Owners are given as account ids. */
export function grantsFromHeaders(headers: AclHeaders, owner: string, bucketOwner: string): AclGrant[] | undefined {
  const given = GRANT_HEADERS.filter(([member]) => headers[member]);
  if (headers.ACL && given.length > 0) {
    throw invalidRequest('Specifying both Canned ACLs and Header Grants is not allowed');
  }
  if (given.length === 0) {
    return headers.ACL ? cannedGrants(headers.ACL, owner, bucketOwner) : undefined;
  }
  return given.flatMap(([member, permission]) =>
    (headers[member] ?? '')
      .split(',')
      .map((grantee) => grantTo(parseGrantee(grantee, permission), permission, 'header')),
  );
}

/** For PutBucketAcl and PutObjectAcl, which take headers or a document. */
export function grantsFromRequest(request: AclRequest, owner: string, bucketOwner: string): AclGrant[] {
  const fromHeaders = grantsFromHeaders(request, owner, bucketOwner);
  const document = request.AccessControlPolicy;
  if (fromHeaders && document) {
    throw errors.unexpectedContent();
  }
  if (fromHeaders) {
    return fromHeaders;
  }
  if (!document) {
    throw errors.missingAcl();
  }
  const { Owner, Grants = [] } = document;
  if (Owner?.ID === undefined || Grants.length > MAX_GRANTS) {
    throw errors.malformedAcl();
  }
  if (Owner.ID !== ownerOf(owner).ID) {
    throw CANONICAL_ID.test(Owner.ID) ? accessDenied() : invalidArgument('Invalid id', 'CanonicalUser/ID', Owner.ID);
  }
  return Grants.map(({ Grantee: grantee, Permission: permission }) => {
    if (
      !grantee ||
      !GRANTEE_TYPES.includes(grantee.Type) ||
      !permission ||
      !GRANT_HEADERS.some(([, known]) => known === permission)
    ) {
      throw errors.malformedAcl();
    }
    return grantTo(grantee, permission, 'document');
  });
}

export function isPublicAcl(grants: AclGrant[]): boolean {
  return grants.some(({ Grantee: { URI } }) => URI === ALL_USERS || URI === AUTHENTICATED_USERS);
}

export function grantsOnlyTo(accountIds: string[], grants: AclGrant[]): boolean {
  return grants.every(({ Grantee: { ID = '' } }) => accountIds.includes(accountOfCanonicalId(ID) ?? ''));
}

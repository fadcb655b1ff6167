import { Injectable } from '@nestjs/common';
import { keysUnder, literally, resourcePolicy, withGrants, type Resource } from '../../../access/index.js';
import { TagSet, type Principal, type RequestContext } from '../../../conventions/index.js';
import { isPublicPolicy, type NamedPolicy, type PolicyPrincipal } from '../../../policy/index.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import type { ObjectVersion } from '../objects/object.entity.js';
import { AccountBlockService } from './account-block.service.js';
import { ALL_USERS, AUTHENTICATED_USERS, type AclGrant } from './acl.js';
import { BUCKET_GRANTS, OBJECT_GRANTS } from './iam-actions.js';
import { ownerOf } from './owner.js';

const POLICY_ACTION = /^s3:(Get|Put|Delete)BucketPolicy$/;

/** Segments with a digit are mostly dates and ids, which differ in the next run. */
const keyPattern = (key: string): string => literally(key).replace(/(^|\/)[^/\d]*\d.*/s, '$1*');

/** Keeps every statement in its place, so that a denial can be told by its number. */
export function denialsOf(source: NamedPolicy | undefined): NamedPolicy | undefined {
  const statements = source?.policy.statements.map((statement) =>
    statement.effect === 'Allow' ? { ...statement, principal: undefined } : statement,
  );
  return source && { ...source, policy: { ...source.policy, statements: statements ?? [] } };
}

function granteeOf({ Grantee: { ID, URI } }: AclGrant, { kind }: Principal, ignoresPublic: boolean): PolicyPrincipal[] {
  if (ID !== undefined) {
    return [{ type: 'CanonicalUser', id: ID }];
  }
  const isIncluded = URI === ALL_USERS || (URI === AUTHENTICATED_USERS && kind !== 'anonymous');
  return isIncluded && !ignoresPublic ? [{ type: '*', id: '*' }] : [];
}

/** Folds a bucket's policy, ACLs, ownership and public access blocks into what the authorizer evaluates. */
@Injectable()
export class BucketResources {
  constructor(private readonly accountBlocks: AccountBlockService) {}

  async bucket(bucket: Bucket, context: RequestContext, action: string): Promise<Resource> {
    const { kind, accountId } = context.principal;
    const resource = await this.guarded(bucket, bucket.settings.grants, BUCKET_GRANTS.get(action), context, action);
    // The owner's root cannot lock itself out of the policy.
    const isOwner = kind === 'root' && accountId === bucket.accountId;
    return isOwner && POLICY_ACTION.test(action) ? { ...resource, policy: undefined } : resource;
  }

  /** An object that is to be written, which is the bucket owner's to allow. */
  async newObject(bucket: Bucket, key: string, context: RequestContext, action: string): Promise<Resource> {
    const resource = await this.guarded(bucket, bucket.settings.grants, 'WRITE', context, action);
    return { ...resource, arn: `${bucket.arn}/${key}`, pattern: `${bucket.arn}/${keyPattern(key)}` };
  }

  async object(
    bucket: Bucket,
    key: string,
    version: ObjectVersion | undefined,
    context: RequestContext,
    action: string,
  ): Promise<Resource> {
    const grant = OBJECT_GRANTS.get(action);
    const resource = await (grant === undefined
      ? this.guarded(bucket, bucket.settings.grants, BUCKET_GRANTS.get(action), context, action)
      : this.guarded(bucket, version?.details.grants, grant, context, action, version?.ownerAccountId));
    return {
      ...resource,
      arn: `${bucket.arn}/${key}`,
      pattern: `${bucket.arn}/${keyPattern(key)}`,
      keys: { ...resource.keys, ...keysUnder('s3:ExistingObjectTag/', version?.details.tags) },
    };
  }

  private async guarded(
    bucket: Bucket,
    acl: AclGrant[] | undefined,
    wanted: string | undefined,
    { principal }: RequestContext,
    action: string,
    objectOwner = bucket.accountId,
  ): Promise<Resource> {
    const { arn, reported } = bucket;
    const blocks = [reported.publicAccessBlock, await this.accountBlocks.find(bucket.accountId)];
    const hasAcls = reported.ownership !== 'BucketOwnerEnforced';
    const accountId = hasAcls ? objectOwner : bucket.accountId;
    const stored = resourcePolicy(arn, reported.policy);
    const isOutsider =
      principal.kind === 'anonymous' || (principal.kind !== 'service' && principal.accountId !== bucket.accountId);
    const isRestricted =
      isOutsider && blocks.some((block) => block?.RestrictPublicBuckets) && stored && isPublicPolicy(stored.policy);
    // A bucket's policy cannot give away an object that another account owns.
    const policy = isRestricted || accountId !== bucket.accountId ? denialsOf(stored) : stored;
    const ignoresPublic = blocks.some((block) => block?.IgnorePublicAcls);
    const grantees = (hasAcls && wanted !== undefined ? (acl ?? []) : [])
      .filter(({ Permission }) => Permission === wanted || Permission === 'FULL_CONTROL')
      .flatMap((grant) => granteeOf(grant, principal, ignoresPublic));
    return {
      arn,
      accountId,
      policy: withGrants(policy, action, grantees),
      tags: reported.abac?.Status === 'Enabled' ? TagSet.of(reported.tags) : undefined,
      keys: { 's3:ResourceAccount': bucket.accountId },
      requester: { canonicalId: ownerOf(principal.accountId).ID },
    };
  }
}

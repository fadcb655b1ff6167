import type { AccessControlPolicy, PublicAccessBlockConfiguration } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { AccessMode } from '../../../access/index.js';
import { isPublicPolicy, type Policy } from '../../../policy/index.js';
import { accessDenied } from '../../../protocols/rest-xml/rest-xml.errors.js';
import type { Bucket, GuardSettings } from '../buckets/bucket.entity.js';
import * as errors from '../s3.errors.js';
import { AccountBlockService } from './account-block.service.js';
import { grantsOnlyTo, isPublicAcl, privateAcl, type AclGrant } from './acl.js';
import { ownerOf } from './owner.js';

/** Stored grants may hold one, which S3 no longer shows. */
const withoutDisplayName = (grant: AclGrant): AclGrant => ({
  ...grant,
  Grantee: { ...grant.Grantee, DisplayName: undefined },
});

/** The refusals that ownership controls and public access blocks make, whoever is calling. */
@Injectable()
export class Guardrails {
  constructor(
    private readonly accountBlocks: AccountBlockService,
    private readonly mode: AccessMode,
  ) {}

  /** The settings that bind. Those that a bucket merely began with refuse nothing, unless access is enforced. */
  bindingSettings(bucket: Bucket): GuardSettings {
    return this.mode.isEnforced ? bucket.reported : bucket.settings;
  }

  assertCustomerKeysAllowed(bucket: Bucket): void {
    const blocked = bucket.settings.encryption?.BlockedEncryptionTypes?.EncryptionType;
    if (this.bindingSettings(bucket).blocksCustomerKeys ?? blocked?.includes('SSE-C')) {
      throw accessDenied(
        'This bucket has blocked upload requests that specify Server Side Encryption with Customer provided keys (SSE-C).',
      );
    }
  }

  areAclsDisabled(bucket: Bucket): boolean {
    return this.bindingSettings(bucket).ownership === 'BucketOwnerEnforced';
  }

  async assertAclAllowed(bucket: Bucket, grants: AclGrant[]): Promise<void> {
    if (this.areAclsDisabled(bucket) && !grantsOnlyTo([bucket.accountId], grants)) {
      throw errors.aclsDisabled();
    }
    if (isPublicAcl(grants) && (await this.blocks(bucket, 'BlockPublicAcls'))) {
      throw errors.blockedAsPublic('ACLs', 'BlockPublicAcls');
    }
  }

  /** CreateBucket has refusals of its own. */
  async assertFirstAclAllowed(bucket: Bucket, grants: AclGrant[]): Promise<void> {
    if (this.areAclsDisabled(bucket) && !grantsOnlyTo([bucket.accountId], grants)) {
      throw errors.aclWithEnforcedOwnership();
    }
    if (isPublicAcl(grants) && this.bindingSettings(bucket).publicAccessBlock?.BlockPublicAcls) {
      throw errors.publicAclWithBlock();
    }
    await this.assertAclAllowed(bucket, grants);
  }

  /** With ACLs disabled, PutBucketAcl and PutObjectAcl fail whatever they grant. */
  async assertAclChangeAllowed(bucket: Bucket, grants: AclGrant[]): Promise<void> {
    if (this.areAclsDisabled(bucket)) {
      throw errors.aclsDisabled();
    }
    await this.assertAclAllowed(bucket, grants);
  }

  async assertPolicyAllowed(bucket: Bucket, policy: Policy): Promise<void> {
    if (isPublicPolicy(policy) && (await this.blocks(bucket, 'BlockPublicPolicy'))) {
      throw errors.blockedAsPublic('policies', 'BlockPublicPolicy');
    }
  }

  describeAcl(bucket: Bucket, owner: string, grants: AclGrant[] | undefined): AccessControlPolicy {
    if (this.areAclsDisabled(bucket)) {
      return { Owner: ownerOf(bucket.accountId), Grants: privateAcl(bucket.accountId) };
    }
    return { Owner: ownerOf(owner), Grants: grants?.map(withoutDisplayName) ?? privateAcl(owner) };
  }

  private async blocks(bucket: Bucket, setting: keyof PublicAccessBlockConfiguration): Promise<boolean> {
    const blocks = [this.bindingSettings(bucket).publicAccessBlock, await this.accountBlocks.find(bucket.accountId)];
    return blocks.some((block) => block?.[setting]);
  }
}

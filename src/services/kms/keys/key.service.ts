import type { CreateKeyRequest, KeyMetadata, KeyUsageType } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { CUSTOM_ID_TAG, TagSet, type Page, type RequestContext, type Scope } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import type { Valid } from '../../../runtime/index.js';
import { Database } from '../../../storage/index.js';
import { isLattice, specNamed, type KeySpecification } from '../cryptography/key-specs.js';
import { MaterialGenerator } from '../cryptography/material-generator.js';
import * as errors from '../kms.errors.js';
import { pageRequest, type Paging } from '../kms.paging.js';
import { keyPolicyOf, type PolicyChoice } from './key-policy.js';
import { KeyRowService } from './key-row.service.js';
import { withTags } from './key-tags.js';
import { Key, keyArn, newMaterialVersion } from './key.entity.js';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const MULTI_REGION_ID = /^mrk-[\da-f]{32}$/;

@Injectable()
export class KeyService {
  constructor(
    private readonly repository: KeyRowService,
    private readonly generator: MaterialGenerator,
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Opens its own transaction, once the material is there. */
  async create(request: Valid<CreateKeyRequest>, context: RequestContext): Promise<KeyMetadata> {
    const { Origin: origin = 'AWS_KMS', MultiRegion = false, Description: description = '' } = request;
    const { accountId, region } = context;
    const spec = chosenSpec(request);
    const tags = withTags(TagSet.EMPTY, request.Tags);
    const keyId = chosenKeyId(tags.get(CUSTOM_ID_TAG), MultiRegion);
    const arn = keyArn(context, keyId);
    context.notes.resource = arn;
    const settings = { usage: chosenUsage(spec, request.KeyUsage), policy: keyPolicyOf(request, arn, context) };
    const material = origin === 'EXTERNAL' ? undefined : await this.generator.generate(spec);

    return this.database.within(context, async () => {
      const isTaken = MultiRegion
        ? (await this.repository.multiRegionSet(accountId, keyId)).length > 0
        : await this.repository.find(arn);
      if (isTaken) {
        throw errors.alreadyExists(`A key with the id ${keyId} already exists`);
      }
      const key = await this.repository.insert({
        arn,
        accountId,
        region,
        keyId,
        origin,
        description,
        ...settings,
        spec: spec.name,
        manager: 'CUSTOMER',
        state: material ? 'Enabled' : 'PendingImport',
        tags: tags.toColumn(),
        materials: JSON.stringify(material ? [newMaterialVersion(keyId, material.bytes)] : []),
        primaryRegion: MultiRegion ? region : null,
        createdAt: this.clock.date(),
      });
      return key.describe([key]);
    });
  }

  async describe(key: Key): Promise<KeyMetadata> {
    return key.describe(await this.repository.relatedTo(key));
  }

  list(scope: Scope, paging: Paging): Promise<Page<{ keyId: string; arn: string }>> {
    return this.repository.list(scope, pageRequest(paging, 100));
  }

  async setState(key: Key, state: 'Enabled' | 'Disabled'): Promise<void> {
    key.assertEnabledOrDisabled();
    await this.repository.update(key, { state });
  }

  async setDescription(key: Key, description: string): Promise<void> {
    key.assertNotPendingDeletion();
    await this.repository.update(key, { description });
  }

  async setTags(key: Key, tags: TagSet): Promise<void> {
    key.assertNotPendingDeletion();
    await this.repository.update(key, { tags: tags.toColumn() });
  }

  async setPolicy(key: Key, choice: PolicyChoice, context: RequestContext): Promise<void> {
    await this.repository.update(key, { policy: keyPolicyOf(choice, key.arn, context) });
  }
}

function chosenSpec({ KeySpec, CustomerMasterKeySpec, Origin = 'AWS_KMS' }: CreateKeyRequest): KeySpecification {
  if (KeySpec && CustomerMasterKeySpec) {
    throw errors.validationError(
      'You cannot specify KeySpec and CustomerMasterKeySpec in the same request. CustomerMasterKeySpec is deprecated.',
    );
  }
  if (Origin !== 'AWS_KMS' && Origin !== 'EXTERNAL') {
    throw errors.notImplemented('custom key stores');
  }
  const spec = specNamed(KeySpec ?? CustomerMasterKeySpec ?? 'SYMMETRIC_DEFAULT');
  if (Origin === 'EXTERNAL' && isLattice(spec)) {
    throw errors.notImplemented(`imported material for the key spec ${spec.name}`);
  }
  return spec;
}

function chosenUsage(spec: KeySpecification, usage: KeyUsageType | undefined): KeyUsageType {
  if (usage === undefined && spec.family !== 'symmetric') {
    throw errors.validationError(
      'You must specify a KeyUsage value for all KMS keys except for symmetric encryption keys.',
    );
  }
  if (usage && !spec.algorithms[usage]) {
    throw errors.validationError(`KeyUsage ${usage} is not compatible with KeySpec ${spec.name}`);
  }
  return usage ?? 'ENCRYPT_DECRYPT';
}

function chosenKeyId(customId: string | undefined, isMultiRegion: boolean): string {
  if (customId === undefined) {
    return isMultiRegion ? `mrk-${randomUUID().replaceAll('-', '')}` : randomUUID();
  }
  if (!(isMultiRegion ? MULTI_REGION_ID : UUID).test(customId)) {
    const form = isMultiRegion ? 'mrk- and 32 hexadecimal digits' : 'a UUID';
    throw errors.invalidTag(`The tag ${CUSTOM_ID_TAG} must be ${form}, in lower case.`);
  }
  return customId;
}

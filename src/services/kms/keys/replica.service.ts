import type { ReplicateKeyRequest } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import { partitionOf, TagSet, type RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import { unsupportedOperation, type Valid } from '../../../runtime/index.js';
import * as errors from '../kms.errors.js';
import { withoutMaterial } from '../materials/import.service.js';
import { keyPolicyOf } from './key-policy.js';
import { KeyRowService } from './key-row.service.js';
import { withTags } from './key-tags.js';
import { Key, keyArn } from './key.entity.js';

@Injectable()
export class ReplicaService {
  constructor(
    private readonly repository: KeyRowService,
    private readonly clock: Clock,
  ) {}

  async replicate(primary: Key, request: Valid<ReplicateKeyRequest>, context: RequestContext): Promise<Key> {
    assertPrimary(primary);
    if (primary.state !== 'PendingImport') {
      primary.assertEnabled();
    }
    const { ReplicaRegion: region, Description: description = '' } = request;
    if (region === primary.row.region || partitionOf(region) !== partitionOf(primary.row.region)) {
      throw errors.validationError('The replica Region must be another Region of the same AWS partition.');
    }
    const arn = keyArn({ accountId: primary.row.accountId, region }, primary.id);
    if (await this.repository.find(arn)) {
      throw errors.alreadyExists(`${arn} already exists.`);
    }
    // Imported material is never copied: each replica imports its own.
    const versions = primary.isImported ? primary.versions.map(withoutMaterial) : primary.versions;
    return this.repository.insert({
      ...primary.row,
      arn,
      region,
      description,
      state: primary.isImported ? 'PendingImport' : 'Enabled',
      policy: keyPolicyOf(request, arn, context),
      tags: withTags(TagSet.EMPTY, request.Tags).toColumn(),
      materials: JSON.stringify(versions),
      createdAt: this.clock.date(),
    });
  }

  async movePrimary(primary: Key, primaryRegion: string): Promise<void> {
    assertPrimary(primary);
    primary.assertEnabled();
    const related = await this.repository.relatedTo(primary);
    const successor = related.find(({ row }) => row.region === primaryRegion);
    if (!successor) {
      throw errors.keyNotFound(keyArn({ accountId: primary.row.accountId, region: primaryRegion }, primary.id));
    }
    successor.assertEnabled();
    for (const key of related) {
      await this.repository.update(key, { primaryRegion });
    }
  }
}

function assertPrimary({ arn, row }: Key): void {
  if (row.primaryRegion !== row.region) {
    throw unsupportedOperation(`${arn} is not a multi-Region primary key.`);
  }
}

import { Injectable } from '@nestjs/common';
import { randomBytes, randomUUID } from 'node:crypto';
import { TagSet, type Scope } from '../../../conventions/index.js';
import { Clock, DAY } from '../../../platform/index.js';
import { MANAGED_ALIAS_PREFIX, MANAGED_ALIASES } from '../aliases/alias.entity.js';
import { AliasService } from '../aliases/alias.service.js';
import { DEFAULT_ROTATION_DAYS } from '../materials/rotation.service.js';
import { managedKeyPolicy } from './key-policy.js';
import { KeyRowService } from './key-row.service.js';
import { Key, keyArn, newMaterialVersion } from './key.entity.js';

const PROTECTED_THINGS = new Map([
  ['dynamodb', 'DynamoDB data'],
  ['ebs', 'EBS volumes'],
  ['kinesis', 'Kinesis data'],
  ['lambda', 'Lambda functions'],
  ['rds', 'RDS database volumes'],
  ['s3', 'S3 objects'],
  ['secretsmanager', 'Secrets Manager data'],
  ['sns', 'SNS data'],
  ['sqs', 'SQS messages'],
  ['ssm', 'SSM parameters'],
]);

/** Makes the key behind an `alias/aws/` name, which AWS does when it is first used. */
@Injectable()
export class ManagedKeyService {
  constructor(
    private readonly repository: KeyRowService,
    private readonly aliases: AliasService,
    private readonly clock: Clock,
  ) {}

  /** Undefined for any other alias. */
  async create({ accountId, region }: Scope, alias: string): Promise<Key | undefined> {
    if (!MANAGED_ALIASES.includes(alias)) {
      return undefined;
    }
    const service = alias.slice(MANAGED_ALIAS_PREFIX.length);
    const keyId = randomUUID();
    const key = await this.repository.insert({
      arn: keyArn({ accountId, region }, keyId),
      accountId,
      region,
      keyId,
      spec: 'SYMMETRIC_DEFAULT',
      usage: 'ENCRYPT_DECRYPT',
      origin: 'AWS_KMS',
      manager: 'AWS',
      state: 'Enabled',
      description: `Default key that protects my ${PROTECTED_THINGS.get(service) ?? `${service} data`} when no other key is defined`,
      policy: managedKeyPolicy({ accountId, region }, service),
      tags: TagSet.EMPTY.toColumn(),
      materials: JSON.stringify([newMaterialVersion(keyId, randomBytes(32))]),
      rotationPeriodDays: DEFAULT_ROTATION_DAYS,
      nextRotationAt: new Date(this.clock.now() + DEFAULT_ROTATION_DAYS * DAY),
      createdAt: this.clock.date(),
    });
    await this.aliases.insert(alias, key);
    return key;
  }
}

import type { AliasListEntry } from '@aws-sdk/client-kms';
import { regionalArn, type Scope } from '../../../conventions/index.js';
import type { KmsAlias } from '../../../generated/prisma/client.js';
import * as errors from '../kms.errors.js';

export const MANAGED_ALIAS_PREFIX = 'alias/aws/';

export const MANAGED_ALIASES = [
  'acm',
  'backup',
  'codecommit',
  'dynamodb',
  'ebs',
  'ecr',
  'elasticfilesystem',
  'es',
  'glue',
  'kafka',
  'kinesis',
  'kinesisvideo',
  'lambda',
  'rds',
  'redshift',
  's3',
  'secretsmanager',
  'sns',
  'sqs',
  'ssm',
  'xray',
].map((service) => MANAGED_ALIAS_PREFIX + service);

/** One that AWS predefines has a name alone until its first use. */
export type ListedAlias = Pick<KmsAlias, 'name'> & Partial<KmsAlias>;

export const aliasArn = (scope: Scope, name: string): string => regionalArn('kms', scope, name);

export function describeAlias(scope: Scope, { name, keyId, createdAt, modifiedAt }: ListedAlias): AliasListEntry {
  return {
    AliasName: name,
    AliasArn: aliasArn(scope, name),
    TargetKeyId: keyId,
    CreationDate: createdAt,
    LastUpdatedDate: modifiedAt,
  };
}

export function assertCustomerAlias(name: string): void {
  if (!/^alias\/./.test(name)) {
    throw errors.validationError(
      'Alias must start with the prefix "alias/". Please see https://docs.aws.amazon.com/kms/latest/developerguide/kms-alias.html',
    );
  }
  if (name.startsWith(MANAGED_ALIAS_PREFIX)) {
    throw errors.reservedAlias();
  }
  if (name.includes(':')) {
    throw errors.validationError(`${name} contains invalid characters for an alias`);
  }
}

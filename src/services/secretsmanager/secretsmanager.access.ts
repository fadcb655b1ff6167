import { Injectable } from '@nestjs/common';
import {
  keysFrom,
  passedRoles,
  resourcePolicy,
  type AccessRules,
  type Finder,
  type Resource,
} from '../../access/index.js';
import { parseArn, type RequestContext } from '../../conventions/index.js';
import type { ContextValues } from '../../policy/index.js';
import { SecretDirectory } from './secrets/secret-directory.js';
import { secretArn } from './secrets/secret.entity.js';

interface Input {
  SecretId?: string;
  Name: string;
  ExternalSecretRotationRoleArn?: string;
}

/** Stands for the random end of an ARN, in a policy and for a secret that has none yet. */
const ANY_SUFFIX = '-??????';
const KEY_MEMBERS = [
  'BlockPublicPolicy',
  'ForceDeleteWithoutRecovery',
  'KmsKeyId',
  'Name',
  'RecoveryWindowInDays',
  'SecretId',
  'VersionId',
  'VersionStage',
];

const absent = (arn: string): Resource => ({ arn, pattern: arn });

@Injectable()
export class SecretsManagerAccess implements AccessRules<Input> {
  readonly finders: Record<string, Finder<Input>> = {
    secret: ({ SecretId }, context) => (SecretId === undefined ? { arn: '*' } : this.secret(SecretId, context)),
    newSecret: ({ Name }, context) => absent(secretArn(context, Name + ANY_SUFFIX)),
    passedRoles: (input) => passedRoles([input.ExternalSecretRotationRoleArn], 'secretsmanager'),
  };

  constructor(private readonly directory: SecretDirectory) {}

  keysOf(input: Input): ContextValues {
    return keysFrom(input, Object.fromEntries(KEY_MEMBERS.map((member) => [`secretsmanager:${member}`, member])));
  }

  private async secret(id: string, context: RequestContext): Promise<Resource> {
    const secret = await this.directory.find(id, context);
    if (!secret) {
      return absent(parseArn(id) ? id : secretArn(context, id + ANY_SUFFIX));
    }
    const { arn, name, row, tags } = secret;
    return { arn, pattern: secretArn(row, name + ANY_SUFFIX), policy: resourcePolicy(arn, row.policy), tags };
  }
}

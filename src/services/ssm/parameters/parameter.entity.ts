import type { ParameterMetadata, ParameterType } from '@aws-sdk/client-ssm';
import { TagSet } from '../../../conventions/index.js';
import type { SsmParameter } from '../../../generated/prisma/client.js';
import { describePolicy, type ParameterPolicy } from './parameter-policies.js';

/** As stored. A SecureString's `Value` is its ciphertext in base64. */
export interface ParameterVersion {
  Version: number;
  Type: ParameterType;
  Value: string;
  Tier: 'Standard' | 'Advanced';
  DataType: string;
  KeyId?: string;
  Description?: string;
  AllowedPattern?: string;
  LastModifiedUser: string;
  modifiedAt: number;
  policies: ParameterPolicy[];
}

export class StoredParameter {
  readonly arn: string;
  readonly name: string;
  readonly latest: ParameterVersion;
  readonly labels: ReadonlyMap<string, number>;

  constructor(readonly row: SsmParameter) {
    this.arn = row.arn;
    this.name = row.name;
    this.latest = JSON.parse(row.latest) as ParameterVersion;
    this.labels = new Map(JSON.parse(row.labels) as [string, number][]);
  }

  get tags(): TagSet {
    return TagSet.parse(this.row.tags);
  }

  labelsOf(version: number): string[] {
    return [...this.labels].filter(([, holder]) => holder === version).map(([label]) => label);
  }

  describe({ Value, modifiedAt, policies, ...settings } = this.latest): ParameterMetadata {
    return {
      Name: this.name,
      ARN: this.arn,
      LastModifiedDate: new Date(modifiedAt),
      Policies: policies.map(describePolicy),
      ...settings,
    };
  }
}

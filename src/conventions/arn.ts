/** Where a resource lives. */
export interface Scope {
  readonly accountId: string;
  readonly region: string;
}

export interface Arn extends Scope {
  partition: string;
  service: string;
  resource: string;
}

const ARN = /^arn:([^:]+):([^:]+):([^:]*):([^:]*):(.+)$/s;

const IAM_ARN = /^arn:[\w-]+:iam::(\d{12}|aws(?=:policy\/)):([a-z-]+)\/(?:.*\/)?([^/]*)$/;

const PARTITIONS = [
  ['cn-', 'aws-cn'],
  ['us-gov-', 'aws-us-gov'],
  ['us-isob-', 'aws-iso-b'],
  ['us-isof-', 'aws-iso-f'],
  ['us-iso-', 'aws-iso'],
  ['eu-isoe-', 'aws-iso-e'],
  ['eusc-', 'aws-eusc'],
] as const;

export function partitionOf(region: string): string {
  return PARTITIONS.find(([prefix]) => region.startsWith(prefix))?.[1] ?? 'aws';
}

export function regionalArn(service: string, { accountId, region }: Scope, resource: string): string {
  return `arn:${partitionOf(region)}:${service}:${region}:${accountId}:${resource}`;
}

/** For IAM and STS, where the region decides only the partition. */
export function globalArn(service: string, { accountId, region }: Scope, resource: string): string {
  return `arn:${partitionOf(region)}:${service}::${accountId}:${resource}`;
}

export function rootArn({ accountId, region }: Scope): string {
  return `arn:${partitionOf(region)}:iam::${accountId}:root`;
}

export function parseArn(text: string): Arn | undefined {
  const [, partition = '', service = '', region = '', accountId = '', resource] = ARN.exec(text) ?? [];
  return resource === undefined ? undefined : { partition, service, region, accountId, resource };
}

/** For `arn:aws:iam::ACCOUNT:type/path/name`. The account of a policy that AWS manages is `aws`. */
export function parseIamArn(text: string): { accountId: string; type: string; name: string } | undefined {
  const [, accountId = '', type = '', name] = IAM_ARN.exec(text) ?? [];
  return name === undefined ? undefined : { accountId, type, name };
}

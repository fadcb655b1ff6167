import { brotliDecompressSync } from 'node:zlib';
import { uniqueIdFrom } from '../../../access/index.js';
import { partitionOf, TagSet, type Scope } from '../../../conventions/index.js';
import { PACKED_MANAGED_POLICIES } from '../../../generated/managed-policies.js';
import { namingOf } from '../naming.js';
import type { ManagedPolicy } from './managed-policy.entity.js';

interface PackedPolicy {
  name: string;
  path: string;
  version: number;
  createdAt: string;
  updatedAt: string;
  document: string;
}

const byPartition = new Map<string, ReadonlyMap<string, ManagedPolicy>>();

export function awsPolicyArn({ region }: Scope, path: string, name: string): string {
  return namingOf({ accountId: 'aws', region }, 'policy', name, path).arn;
}

function unpack({ region }: Scope): ManagedPolicy[] {
  const json = brotliDecompressSync(Buffer.from(PACKED_MANAGED_POLICIES, 'base64')).toString();
  return (JSON.parse(json) as PackedPolicy[]).map(({ name, path, version, createdAt, updatedAt, document }) => ({
    ...namingOf({ accountId: 'aws', region }, 'policy', name, path),
    uniqueId: uniqueIdFrom('ANPA', name),
    description: null,
    tags: TagSet.EMPTY.toColumn(),
    defaultVersion: version,
    createdAt: new Date(createdAt),
    updatedAt: new Date(updatedAt),
    awsDocument: document,
  }));
}

/** By their names in lower case. Unpacked when first asked for. */
export function awsManagedPolicies(scope: Scope): ReadonlyMap<string, ManagedPolicy> {
  const partition = partitionOf(scope.region);
  const policies = byPartition.get(partition) ?? new Map(unpack(scope).map((policy) => [policy.nameKey, policy]));
  byPartition.set(partition, policies);
  return policies;
}

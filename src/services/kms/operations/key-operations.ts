import type { KeyUsageType } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { Clock } from '../../../platform/index.js';
import { KeyDirectory } from '../keys/key-directory.js';
import { Key } from '../keys/key.entity.js';
import * as errors from '../kms.errors.js';
import { UsageStore } from './usage.store.js';

export function assertNoDryRun({ DryRun }: { DryRun?: boolean }): void {
  if (DryRun) {
    throw errors.dryRun();
  }
}

/** What stands before and after every cryptographic operation. */
@Injectable()
export class KeyOperations {
  constructor(
    private readonly directory: KeyDirectory,
    private readonly usages: UsageStore,
    private readonly clock: Clock,
  ) {}

  async keyFor(name: string, usage: KeyUsageType, algorithm: string, context: RequestContext): Promise<Key> {
    const key = await this.directory.byIdOrAlias(name, context);
    key.assertCanPerform(context.action, usage, algorithm);
    return key;
  }

  /** Ends a dry run, or else records that the key was used. */
  complete(key: Key, request: { DryRun?: boolean }, { action, requestId }: RequestContext): Promise<void> {
    assertNoDryRun(request);
    return this.usages.record({ keyArn: key.arn, operation: action, requestId, usedAt: this.clock.now() });
  }
}

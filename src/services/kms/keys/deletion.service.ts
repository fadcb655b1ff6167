import { Injectable } from '@nestjs/common';
import { Clock, DAY } from '../../../platform/index.js';
import { AliasService } from '../aliases/alias.service.js';
import * as errors from '../kms.errors.js';
import { KeyRowService } from './key-row.service.js';
import { isComplete, Key } from './key.entity.js';

const [MIN_WINDOW_DAYS, MAX_WINDOW_DAYS] = [7, 30];

@Injectable()
export class DeletionService {
  constructor(
    private readonly repository: KeyRowService,
    private readonly aliases: AliasService,
    private readonly clock: Clock,
  ) {}

  async schedule(key: Key, days = MAX_WINDOW_DAYS): Promise<Key> {
    if (days < MIN_WINDOW_DAYS || days > MAX_WINDOW_DAYS) {
      throw errors.validationError(`PendingWindowInDays must be between ${MIN_WINDOW_DAYS} and ${MAX_WINDOW_DAYS}`);
    }
    key.assertNotPendingDeletion();
    if (!key.isReplica && (await this.repository.relatedTo(key)).length > 1) {
      return this.repository.update(key, { state: 'PendingReplicaDeletion', deletionWindowDays: days });
    }
    return this.startWaiting(key, days);
  }

  async cancel(key: Key): Promise<void> {
    if (!key.isPendingDeletion) {
      throw errors.invalidState(key.arn, 'is not pending deletion');
    }
    const state = isComplete(key.versions) ? 'Disabled' : 'PendingImport';
    await this.repository.update(key, { state, deletionWindowDays: null, deletionAt: null });
  }

  async complete(arn: string): Promise<void> {
    const key = await this.repository.find(arn);
    if (key?.state !== 'PendingDeletion') {
      return;
    }
    const [primary, ...replicas] = (await this.repository.relatedTo(key)).filter((other) => other.arn !== arn);
    await this.aliases.deleteAllOf(key);
    await this.repository.remove(key);
    if (primary?.state === 'PendingReplicaDeletion' && replicas.length === 0) {
      await this.startWaiting(primary, primary.row.deletionWindowDays ?? MAX_WINDOW_DAYS);
    }
  }

  private startWaiting(key: Key, days: number): Promise<Key> {
    const deletionAt = new Date(this.clock.now() + days * DAY);
    return this.repository.update(key, { state: 'PendingDeletion', deletionWindowDays: days, deletionAt });
  }
}

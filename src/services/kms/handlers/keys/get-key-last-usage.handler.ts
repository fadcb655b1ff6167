import type {
  GetKeyLastUsageRequest,
  GetKeyLastUsageResponse,
  KeyLastUsageTrackingOperation,
} from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { keyId } from '../../kms.schemas.js';
import { UsageStore } from '../../operations/usage.store.js';

@Injectable()
export class GetKeyLastUsageHandler extends AbstractActionHandler<GetKeyLastUsageRequest, GetKeyLastUsageResponse> {
  readonly action = KmsAction.GetKeyLastUsage;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId });

  constructor(
    private readonly directory: KeyDirectory,
    private readonly usages: UsageStore,
  ) {
    super();
  }

  protected async handle(
    input: Valid<GetKeyLastUsageRequest>,
    context: RequestContext,
  ): Promise<GetKeyLastUsageResponse> {
    const { id, arn, row } = await this.directory.own(input.KeyId, context);
    const use = await this.usages.last(arn);
    const KeyLastUsage = use && {
      Operation: use.operation as KeyLastUsageTrackingOperation,
      Timestamp: new Date(use.usedAt),
      KmsRequestId: use.requestId,
    };
    return {
      KeyId: id,
      KeyCreationDate: row.createdAt,
      TrackingStartDate: row.createdAt,
      KeyLastUsage: KeyLastUsage ?? {},
    };
  }
}

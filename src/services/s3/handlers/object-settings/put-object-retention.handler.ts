import type { PutObjectRetentionRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { Clock } from '../../../../platform/index.js';
import { malformedXml } from '../../../../protocols/rest-xml/rest-xml.errors.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { TO_BYPASS } from '../../access/needs.js';
import { assertLockEnabled, assertRetentionChange, lockMode, validRetention } from '../../objects/object-lock.js';
import { ObjectService } from '../../objects/object.service.js';
import * as errors from '../../s3.errors.js';
import { onObject } from '../../s3.schemas.js';

@Injectable()
export class PutObjectRetentionHandler extends AbstractActionHandler<PutObjectRetentionRequest, void> {
  readonly action = S3Action.PutObjectRetention;
  override readonly access = [{ on: 'object' }, TO_BYPASS];
  readonly validator = onObject.keys({ Retention: Joi.object({ Mode: lockMode, RetainUntilDate: Joi.date() }) });

  constructor(
    private readonly objects: ObjectService,
    private readonly clock: Clock,
  ) {
    super();
  }

  protected async handle(input: Valid<PutObjectRetentionRequest>, context: RequestContext): Promise<void> {
    const located = await this.objects.subresourceAt(input, context);
    assertLockEnabled(located.bucket);
    const { Mode, RetainUntilDate, EventHold, EventHoldDuration } = input.Retention ?? {};
    if (EventHold ?? EventHoldDuration) {
      throw errors.eventHoldsNotImplemented();
    }
    if (!input.Retention || !Mode !== !RetainUntilDate) {
      throw malformedXml();
    }
    const now = this.clock.now();
    const retention = Mode && RetainUntilDate && validRetention(Mode, RetainUntilDate, now);
    assertRetentionChange(located.version.details.retention, retention, now, input.BypassGovernanceRetention);
    await this.objects.changeDetails(located, { retention }, 'ObjectRetention:Put', context);
  }
}

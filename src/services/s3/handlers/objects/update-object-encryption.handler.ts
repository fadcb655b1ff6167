import type { UpdateObjectEncryptionRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { Clock } from '../../../../platform/index.js';
import { invalidRequest } from '../../../../protocols/rest-xml/rest-xml.errors.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import type { Encryption } from '../../objects/encryption.js';
import { KmsKeys } from '../../objects/kms-keys.js';
import { isProtected } from '../../objects/object-lock.js';
import { ObjectService } from '../../objects/object.service.js';
import * as errors from '../../s3.errors.js';
import { onObject } from '../../s3.schemas.js';

const ssekms = Joi.object({
  KMSKeyArn: text({
    min: 20,
    max: 2048,
    pattern: /arn:aws[a-zA-Z0-9-]*:kms:[a-z0-9-]+:[0-9]{12}:key\/[a-zA-Z0-9-]+/,
  }).required(),
});

@Injectable()
export class UpdateObjectEncryptionHandler extends AbstractActionHandler<UpdateObjectEncryptionRequest, void> {
  readonly action = S3Action.UpdateObjectEncryption;
  override readonly access = { on: 'object' };
  readonly validator = onObject.keys({ ObjectEncryption: Joi.object({ SSEKMS: ssekms.required() }).required() });

  constructor(
    private readonly objects: ObjectService,
    private readonly kmsKeys: KmsKeys,
    private readonly clock: Clock,
  ) {
    super();
  }

  protected async handle(input: Valid<UpdateObjectEncryptionRequest>, context: RequestContext): Promise<void> {
    const located = await this.objects.subresourceAt(input, context);
    const { ServerSideEncryption: current } = located.version.details.encryption;
    if (current !== 'AES256' && current !== 'aws:kms') {
      throw invalidRequest(
        'The UpdateObjectEncryption operation supports only objects that are encrypted with SSE-S3 or SSE-KMS.',
      );
    }
    if (isProtected(located.version, this.clock.now())) {
      throw errors.objectLocked();
    }
    const { KMSKeyArn, BucketKeyEnabled } = input.ObjectEncryption.SSEKMS ?? {};
    const SSEKMSKeyId = await this.kmsKeys.arnOf(KMSKeyArn, located.bucket, context);
    const encryption: Encryption = {
      ServerSideEncryption: 'aws:kms',
      SSEKMSKeyId,
      BucketKeyEnabled: BucketKeyEnabled || undefined,
    };
    await this.objects.changeDetails(located, { encryption }, undefined, context);
  }
}

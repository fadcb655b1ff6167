import { Injectable } from '@nestjs/common';
import {
  isServiceError,
  parseArn,
  regionalArn,
  servicePrincipal,
  type RequestContext,
} from '../../../conventions/index.js';
import { Dispatcher } from '../../../runtime/index.js';
import type { Bucket } from '../buckets/bucket.entity.js';
import * as errors from '../s3.errors.js';

interface DescribedKey {
  KeyMetadata: { Arn: string; KeyState: string };
}

const MANAGED_KEY = 'alias/aws/s3';

@Injectable()
export class KmsKeys {
  constructor(private readonly dispatcher: Dispatcher) {}

  /** S3 reports a key by its ARN, however it was named. A name that KMS does not know is kept as it is. */
  async arnOf(keyId: string | undefined, bucket: Bucket, context: RequestContext): Promise<string> {
    // S3 looks the key up by itself: the caller needs leave to use it, not to describe it.
    const principal = servicePrincipal('s3', bucket.accountId);
    const scope = { ...context, principal, region: parseArn(keyId ?? '')?.region || bucket.region };
    const key = await this.describe(keyId ?? MANAGED_KEY, scope);
    if (key?.KeyState === 'Disabled') {
      throw errors.kmsKeyUnusable('DisabledException', `${key.Arn} is disabled.`);
    }
    if (key?.KeyState === 'PendingDeletion') {
      throw errors.kmsKeyUnusable('KMSInvalidStateException', `${key.Arn} is pending deletion.`);
    }
    return key?.Arn ?? keyId ?? regionalArn('kms', scope, MANAGED_KEY);
  }

  private async describe(KeyId: string, context: RequestContext): Promise<DescribedKey['KeyMetadata'] | undefined> {
    try {
      return (await this.dispatcher.invoke('kms', 'DescribeKey', { KeyId }, context))
        .KeyMetadata as DescribedKey['KeyMetadata'];
    } catch (error) {
      if (isServiceError(error, 'InternalFailure')) {
        throw error;
      }
      return undefined;
    }
  }
}

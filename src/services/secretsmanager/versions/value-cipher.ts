import { Injectable } from '@nestjs/common';
import { isServiceError, parseArn, sealValue, unsealValue, type RequestContext } from '../../../conventions/index.js';
import type { SecretsManagerVersion } from '../../../generated/prisma/client.js';
import { Dispatcher } from '../../../runtime/index.js';
import { Secret } from '../secrets/secret.entity.js';
import * as errors from '../secretsmanager.errors.js';
import type { SecretValue } from './secret-value.js';

export const DEFAULT_KEY = 'alias/aws/secretsmanager';

const encryptionContext = (SecretARN: string, SecretVersionId: string): Record<string, string> => ({
  SecretARN,
  SecretVersionId,
});

/** No policy can open the default key to another account, so this holds whether or not access is enforced. */
function assertShareable(arn: string, keyId: string | null, { principal }: RequestContext): void {
  if (keyId === null && parseArn(arn)?.accountId !== principal.accountId) {
    throw errors.defaultKeyAcrossAccounts();
  }
}

/** Encrypts and decrypts through KMS, and words its refusals as Secrets Manager does. */
@Injectable()
export class ValueCipher {
  constructor(private readonly dispatcher: Dispatcher) {}

  async seal(
    { arn, row }: Secret,
    versionId: string,
    { bytes, isBinary }: SecretValue,
    context: RequestContext,
  ): Promise<Pick<SecretsManagerVersion, 'sealed' | 'isBinary' | 'kmsKeyId'>> {
    assertShareable(arn, row.kmsKeyId, context);
    const sealing = { KeyId: row.kmsKeyId ?? DEFAULT_KEY, EncryptionContext: encryptionContext(arn, versionId) };
    try {
      const owner = {
        ...context,
        accountId: row.accountId,
        region: row.region,
      };
      const dataKey = await this.dispatcher.invoke('kms', 'GenerateDataKey', { ...sealing, KeySpec: 'AES_256' }, owner);
      const sealed = sealValue(bytes, dataKey);
      return { sealed: Uint8Array.from(sealed), isBinary, kmsKeyId: row.kmsKeyId };
    } catch (error) {
      throw isServiceError(error) ? errors.encryptionFailure(error) : error;
    }
  }

  /** Undefined for a version that has no value yet. */
  async open(
    { secretArn, versionId, sealed, isBinary, kmsKeyId }: SecretsManagerVersion,
    context: RequestContext,
  ): Promise<SecretValue | undefined> {
    if (!sealed) {
      return undefined;
    }
    assertShareable(secretArn, kmsKeyId, context);
    try {
      return {
        bytes: await unsealValue(sealed, (CiphertextBlob) =>
          this.dispatcher.invoke(
            'kms',
            'Decrypt',
            { CiphertextBlob, EncryptionContext: encryptionContext(secretArn, versionId) },
            context,
          ),
        ),
        isBinary,
      };
    } catch (error) {
      throw isServiceError(error) ? errors.decryptionFailure(error) : error;
    }
  }
}

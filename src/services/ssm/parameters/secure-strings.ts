import { Injectable } from '@nestjs/common';
import { isServiceError, sealValue, unsealValue, type RequestContext } from '../../../conventions/index.js';
import { Dispatcher } from '../../../runtime/index.js';
import * as errors from '../ssm.errors.js';
import type { ParameterVersion } from './parameter.entity.js';

/** Encrypts and decrypts SecureStrings through KMS. Other types pass through. */
@Injectable()
export class SecureStrings {
  constructor(private readonly dispatcher: Dispatcher) {}

  async seal(arn: string, version: ParameterVersion, context: RequestContext): Promise<ParameterVersion> {
    const { KeyId, Value } = version;
    if (KeyId === undefined) {
      return version;
    }
    const request = { KeyId, EncryptionContext: { PARAMETER_ARN: arn }, KeySpec: 'AES_256' } as const;
    const dataKey = await this.dispatcher.invoke('kms', 'GenerateDataKey', request, context).catch(reword);
    const sealed = sealValue(Buffer.from(Value), dataKey);
    return { ...version, Value: sealed.toString('base64') };
  }

  async open(arn: string, { KeyId, Value }: ParameterVersion, context: RequestContext): Promise<string> {
    if (KeyId === undefined) {
      return Value;
    }
    const plaintext = await unsealValue(Buffer.from(Value, 'base64'), (CiphertextBlob) =>
      this.dispatcher.invoke('kms', 'Decrypt', { CiphertextBlob, EncryptionContext: { PARAMETER_ARN: arn } }, context),
    ).catch(reword);
    return plaintext.toString();
  }
}

function reword(error: unknown): never {
  throw isServiceError(error) && error.code !== 'AccessDeniedException' ? errors.invalidKey(error) : error;
}

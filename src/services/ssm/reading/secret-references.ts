import type { Parameter } from '@aws-sdk/client-ssm';
import { Injectable } from '@nestjs/common';
import { isServiceError, type RequestContext } from '../../../conventions/index.js';
import { SECOND } from '../../../platform/index.js';
import { Dispatcher } from '../../../runtime/index.js';
import { parameterArn, splitSelector } from '../parameters/parameter-name.js';
import * as errors from '../ssm.errors.js';

export const SECRET_PREFIX = '/aws/reference/secretsmanager/';

const VERSION_ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** Reads a secret of Secrets Manager as if it were a parameter. */
@Injectable()
export class SecretReferences {
  constructor(private readonly dispatcher: Dispatcher) {}

  async read(reference: string, withDecryption: boolean, context: RequestContext): Promise<Parameter> {
    if (!withDecryption) {
      throw errors.validationError('WithDecryption flag must be True for retrieving a Secret Manager secret.');
    }
    const { name, selector } = splitSelector(reference);
    context.notes.resource = parameterArn(context, name);
    const version =
      selector === undefined ? {} : { [VERSION_ID.test(selector) ? 'VersionId' : 'VersionStage']: selector };
    const secret = await this.dispatcher
      .invoke('secretsmanager', 'GetSecretValue', { SecretId: name.slice(SECRET_PREFIX.length), ...version }, context)
      .catch((error: unknown) => {
        throw isServiceError(error, 'ResourceNotFoundException', 'InvalidRequestException')
          ? errors.secretNotFound(reference)
          : error;
      });
    const SecretBinary = secret.SecretBinary && Buffer.from(secret.SecretBinary).toString('base64');
    return {
      Name: name,
      ARN: secret.ARN,
      Type: 'SecureString',
      Value: secret.SecretString,
      Version: 0,
      Selector: selector && `:${selector}`,
      LastModifiedDate: secret.CreatedDate,
      SourceResult: JSON.stringify({ ...secret, SecretBinary, CreatedDate: Number(secret.CreatedDate) / SECOND }),
    };
  }
}

import type { GetRandomPasswordRequest, GetRandomPasswordResponse } from '@aws-sdk/client-secrets-manager';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, text } from '../../../../conventions/index.js';
import { SecretsManagerAction } from '../../../../generated/actions/secretsmanager.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { randomPassword } from '../../random-password.js';

@Injectable()
export class GetRandomPasswordHandler extends AbstractActionHandler<
  GetRandomPasswordRequest,
  GetRandomPasswordResponse
> {
  readonly action = SecretsManagerAction.GetRandomPassword;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({
    PasswordLength: integer({ min: 1, max: 4096 }),
    ExcludeCharacters: text({ max: 4096 }),
  });
  override readonly transactional = false;

  protected async handle(input: Valid<GetRandomPasswordRequest>): Promise<GetRandomPasswordResponse> {
    return { RandomPassword: randomPassword(input) };
  }
}

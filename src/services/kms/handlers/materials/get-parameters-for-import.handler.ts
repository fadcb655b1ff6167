import type { GetParametersForImportRequest, GetParametersForImportResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, type RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { Database } from '../../../../storage/index.js';
import { specNamed, specNames } from '../../cryptography/key-specs.js';
import { MaterialGenerator } from '../../cryptography/material-generator.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { keyId } from '../../kms.schemas.js';
import { ImportTokenService } from '../../materials/import-token.service.js';

@Injectable()
export class GetParametersForImportHandler extends AbstractActionHandler<
  GetParametersForImportRequest,
  GetParametersForImportResponse
> {
  readonly action = KmsAction.GetParametersForImport;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({
    KeyId: keyId,
    WrappingAlgorithm: oneOf(
      'RSAES_PKCS1_V1_5',
      'RSAES_OAEP_SHA_1',
      'RSAES_OAEP_SHA_256',
      'RSA_AES_KEY_WRAP_SHA_1',
      'RSA_AES_KEY_WRAP_SHA_256',
      'SM2PKE',
    ).required(),
    WrappingKeySpec: oneOf(...specNames('rsa'), 'SM2').required(),
  });
  override readonly transactional = false;

  constructor(
    private readonly generator: MaterialGenerator,
    private readonly database: Database,
    private readonly directory: KeyDirectory,
    private readonly tokens: ImportTokenService,
  ) {
    super();
  }

  protected async handle(
    input: Valid<GetParametersForImportRequest>,
    context: RequestContext,
  ): Promise<GetParametersForImportResponse> {
    const wrappingKey = await this.generator.generate(specNamed(input.WrappingKeySpec));
    return this.database.within(context, async (transacted) => {
      const key = await this.directory.changeable(input.KeyId, transacted);
      return this.tokens.issue(key, input.WrappingAlgorithm, wrappingKey);
    });
  }
}

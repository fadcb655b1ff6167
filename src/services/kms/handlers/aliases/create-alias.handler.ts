import type { CreateAliasRequest } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { AliasService } from '../../aliases/alias.service.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { aliasName, keyId } from '../../kms.schemas.js';

@Injectable()
export class CreateAliasHandler extends AbstractActionHandler<CreateAliasRequest, void> {
  readonly action = KmsAction.CreateAlias;
  override readonly access = { on: 'alias' };
  readonly validator = Joi.object({ AliasName: aliasName, TargetKeyId: keyId });

  constructor(
    private readonly aliases: AliasService,
    private readonly directory: KeyDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<CreateAliasRequest>, context: RequestContext): Promise<void> {
    await this.aliases.create(input.AliasName, await this.directory.aliasTarget(input.TargetKeyId, context));
  }
}

import type { DeleteAliasRequest } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { AliasService } from '../../aliases/alias.service.js';
import { aliasName } from '../../kms.schemas.js';

@Injectable()
export class DeleteAliasHandler extends AbstractActionHandler<DeleteAliasRequest, void> {
  readonly action = KmsAction.DeleteAlias;
  override readonly access = { on: 'alias' };
  readonly validator = Joi.object({ AliasName: aliasName });

  constructor(private readonly aliases: AliasService) {
    super();
  }

  protected async handle(input: Valid<DeleteAliasRequest>, context: RequestContext): Promise<void> {
    await this.aliases.delete(await this.aliases.changeable(input.AliasName, context));
  }
}

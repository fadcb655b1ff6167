import type { UpdateAliasRequest } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { AliasService } from '../../aliases/alias.service.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { aliasName, keyId } from '../../kms.schemas.js';

@Injectable()
export class UpdateAliasHandler extends AbstractActionHandler<UpdateAliasRequest, void> {
  readonly action = KmsAction.UpdateAlias;
  override readonly access = { on: 'alias' };
  readonly validator = Joi.object({ AliasName: aliasName, TargetKeyId: keyId });

  constructor(
    private readonly aliases: AliasService,
    private readonly directory: KeyDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<UpdateAliasRequest>, context: RequestContext): Promise<void> {
    const alias = await this.aliases.changeable(input.AliasName, context);
    await this.aliases.retarget(alias, await this.directory.aliasTarget(input.TargetKeyId, context));
  }
}

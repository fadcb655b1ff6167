import type { ListAliasesRequest, ListAliasesResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { describeAlias } from '../../aliases/alias.entity.js';
import { AliasService } from '../../aliases/alias.service.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { markerOf } from '../../kms.paging.js';
import { anyKeyId, paging } from '../../kms.schemas.js';

@Injectable()
export class ListAliasesHandler extends AbstractActionHandler<ListAliasesRequest, ListAliasesResponse> {
  readonly action = KmsAction.ListAliases;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ KeyId: anyKeyId, ...paging });

  constructor(
    private readonly directory: KeyDirectory,
    private readonly aliases: AliasService,
  ) {
    super();
  }

  protected async handle(input: Valid<ListAliasesRequest>, context: RequestContext): Promise<ListAliasesResponse> {
    const key = input.KeyId === undefined ? undefined : await this.directory.own(input.KeyId, context);
    const page = await this.aliases.list(context, key?.id, input);
    return { Aliases: page.items.map((alias) => describeAlias(context, alias)), ...markerOf(page) };
  }
}

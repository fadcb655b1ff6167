import type { ListKeyPoliciesRequest, ListKeyPoliciesResponse } from '@aws-sdk/client-kms';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { pageOf, type RequestContext } from '../../../../conventions/index.js';
import { KmsAction } from '../../../../generated/actions/kms.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { KeyDirectory } from '../../keys/key-directory.js';
import { markerOf, pageRequest } from '../../kms.paging.js';
import { keyId, paging } from '../../kms.schemas.js';

@Injectable()
export class ListKeyPoliciesHandler extends AbstractActionHandler<ListKeyPoliciesRequest, ListKeyPoliciesResponse> {
  readonly action = KmsAction.ListKeyPolicies;
  override readonly access = { on: 'key' };
  readonly validator = Joi.object({ KeyId: keyId, ...paging });

  constructor(private readonly directory: KeyDirectory) {
    super();
  }

  protected async handle(
    input: Valid<ListKeyPoliciesRequest>,
    context: RequestContext,
  ): Promise<ListKeyPoliciesResponse> {
    await this.directory.own(input.KeyId, context);
    const page = await pageOf(pageRequest(input, 100), (name) => name, ['default']);
    return { PolicyNames: page.items, ...markerOf(page) };
  }
}

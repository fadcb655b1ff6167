import type { ListExportsInput, ListExportsOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { paged } from '../../cloudformation.schemas.js';
import { ExportService } from '../../stacks/export.service.js';

@Injectable()
export class ListExportsHandler extends AbstractActionHandler<ListExportsInput, ListExportsOutput> {
  readonly action = CloudFormationAction.ListExports;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ ...paged });

  constructor(private readonly exports: ExportService) {
    super();
  }

  protected async handle(input: Valid<ListExportsInput>, context: RequestContext): Promise<ListExportsOutput> {
    const { items, nextToken } = await this.exports.list(context, input.NextToken);
    return { Exports: items, NextToken: nextToken };
  }
}

import type { ListImportsInput, ListImportsOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { paged } from '../../cloudformation.schemas.js';
import { ExportService } from '../../stacks/export.service.js';

@Injectable()
export class ListImportsHandler extends AbstractActionHandler<ListImportsInput, ListImportsOutput> {
  readonly action = CloudFormationAction.ListImports;
  override readonly access = { on: '*' };
  readonly validator = Joi.object({ ExportName: text().required(), ...paged });

  constructor(private readonly exports: ExportService) {
    super();
  }

  protected async handle(input: Valid<ListImportsInput>, context: RequestContext): Promise<ListImportsOutput> {
    const { items, nextToken } = await this.exports.listImporters(context, input.ExportName, input.NextToken);
    return { Imports: items, NextToken: nextToken };
  }
}

import type { ListChangeSetsInput, ListChangeSetsOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { pageOf, type RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ChangeSetDirectory } from '../../change-sets/change-set-directory.js';
import { noSuchStack } from '../../cloudformation.errors.js';
import { paged, pageRequest, stackName } from '../../cloudformation.schemas.js';
import { StackDirectory } from '../../stacks/stack-directory.js';

@Injectable()
export class ListChangeSetsHandler extends AbstractActionHandler<ListChangeSetsInput, ListChangeSetsOutput> {
  readonly action = CloudFormationAction.ListChangeSets;
  override readonly access = { on: 'stack' };
  readonly validator = Joi.object({ StackName: stackName.required(), ...paged });

  constructor(
    private readonly directory: StackDirectory,
    private readonly changeSetDirectory: ChangeSetDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<ListChangeSetsInput>, context: RequestContext): Promise<ListChangeSetsOutput> {
    const all = await this.changeSetDirectory.unexecutedOf(
      await this.directory.named(input.StackName, context, noSuchStack),
    );
    const { items, nextToken } = await pageOf(pageRequest(input.NextToken), ({ row }) => row.name, all);
    return { Summaries: items.map((changeSet) => changeSet.summarise()), NextToken: nextToken };
  }
}

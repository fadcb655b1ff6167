import type { DescribeChangeSetInput, DescribeChangeSetOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ChangeSetDirectory } from '../../change-sets/change-set-directory.js';
import { changeSetName, paged, stackName } from '../../cloudformation.schemas.js';
import { RevisionRowService } from '../../stacks/revision-row.service.js';

@Injectable()
export class DescribeChangeSetHandler extends AbstractActionHandler<DescribeChangeSetInput, DescribeChangeSetOutput> {
  readonly action = CloudFormationAction.DescribeChangeSet;
  override readonly access = { on: 'stack' };
  readonly validator = Joi.object({ ChangeSetName: changeSetName.required(), StackName: stackName, ...paged });

  constructor(
    private readonly revisions: RevisionRowService,
    private readonly changeSetDirectory: ChangeSetDirectory,
  ) {
    super();
  }

  protected async handle(
    input: Valid<DescribeChangeSetInput>,
    context: RequestContext,
  ): Promise<DescribeChangeSetOutput> {
    const changeSet = await this.changeSetDirectory.named(input, context);
    const revision = await this.revisions.get(changeSet.stack, changeSet.row.revisionId);
    return {
      ...changeSet.summarise(),
      ...revision.describe(),
      OnStackFailure: changeSet.content.onStackFailure,
      DeploymentConfig: changeSet.content.deploymentConfig,
      Changes: changeSet.changes(input.IncludePropertyValues ?? false),
    };
  }
}

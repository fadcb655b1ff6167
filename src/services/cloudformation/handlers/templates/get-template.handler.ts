import type { GetTemplateInput, GetTemplateOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, type RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { ChangeSetDirectory } from '../../change-sets/change-set-directory.js';
import { changeSetName } from '../../cloudformation.schemas.js';
import { RevisionRowService } from '../../stacks/revision-row.service.js';
import { StackDirectory } from '../../stacks/stack-directory.js';

@Injectable()
export class GetTemplateHandler extends AbstractActionHandler<GetTemplateInput, GetTemplateOutput> {
  readonly action = CloudFormationAction.GetTemplate;
  override readonly access = { on: 'stack' };
  readonly validator = Joi.object({ ChangeSetName: changeSetName, TemplateStage: oneOf('Original', 'Processed') });

  constructor(
    private readonly directory: StackDirectory,
    private readonly revisions: RevisionRowService,
    private readonly changeSetDirectory: ChangeSetDirectory,
  ) {
    super();
  }

  protected async handle(input: Valid<GetTemplateInput>, context: RequestContext): Promise<GetTemplateOutput> {
    const { StackName, ChangeSetName, TemplateStage } = input;
    const changeSet =
      ChangeSetName === undefined
        ? undefined
        : await this.changeSetDirectory.named({ StackName, ChangeSetName }, context);
    const stack = changeSet?.stack ?? (await this.directory.named(StackName ?? '', context));
    const revision = await (changeSet
      ? this.revisions.get(stack, changeSet.row.revisionId)
      : this.revisions.currentOf(stack));
    const isProcessed = revision?.settings.isTransformed && TemplateStage !== 'Original';
    return {
      TemplateBody: isProcessed ? JSON.stringify(revision.template.document) : (revision?.body ?? ''),
      StagesAvailable: ['Original', 'Processed'],
    };
  }
}

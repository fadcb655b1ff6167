import type { GetTemplateSummaryInput, GetTemplateSummaryOutput } from '@aws-sdk/client-cloudformation';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, refused, type RequestContext } from '../../../../conventions/index.js';
import { CloudFormationAction } from '../../../../generated/actions/cloudformation.js';
import { Config } from '../../../../platform/index.js';
import { AbstractActionHandler, unsupportedOperation, type Valid } from '../../../../runtime/index.js';
import { Database } from '../../../../storage/index.js';
import { noTemplate } from '../../cloudformation.errors.js';
import { stackName, templateMembers } from '../../cloudformation.schemas.js';
import { hasAttribute } from '../../engine/resource-types.js';
import { RevisionRowService } from '../../stacks/revision-row.service.js';
import { StackDirectory } from '../../stacks/stack-directory.js';
import { TemplateReader } from '../../stacks/template-reader.js';
import { summariseTemplate } from '../../template/template-summary.js';

@Injectable()
export class GetTemplateSummaryHandler extends AbstractActionHandler<
  GetTemplateSummaryInput,
  GetTemplateSummaryOutput
> {
  readonly action = CloudFormationAction.GetTemplateSummary;
  override readonly access = { on: 'stack' };
  readonly validator = Joi.object({
    StackName: stackName,
    StackSetName: refused((member) =>
      unsupportedOperation(`local-aws does not implement stack sets, which ${member} needs.`),
    ),
    CallAs: oneOf('SELF', 'DELEGATED_ADMIN'),
    ...templateMembers,
  });
  override readonly transactional = false;

  constructor(
    private readonly directory: StackDirectory,
    private readonly reader: TemplateReader,
    private readonly revisions: RevisionRowService,
    private readonly database: Database,
    private readonly config: Config,
  ) {
    super();
  }

  protected async handle(
    input: Valid<GetTemplateSummaryInput>,
    context: RequestContext,
  ): Promise<GetTemplateSummaryOutput> {
    const { StackName } = input;
    const body =
      StackName === undefined
        ? await this.reader.template(input, context)
        : await this.database.within(
            context,
            async (transacted) =>
              (await this.revisions.currentOf(await this.directory.named(StackName, transacted)))?.body,
          );
    if (body === undefined && StackName === undefined) {
      throw noTemplate();
    }
    return body === undefined
      ? { Parameters: [] }
      : summariseTemplate(body, hasAttribute, this.config.settings.skipTypes);
  }
}

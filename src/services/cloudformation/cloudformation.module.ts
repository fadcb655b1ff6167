import { Module } from '@nestjs/common';
import { serviceModule } from '../../runtime/index.js';
import { PrismaModule } from '../../storage/prisma.service.js';
import { ChangePlanner } from './change-sets/change-planner.js';
import { ChangeSetDirectory } from './change-sets/change-set-directory.js';
import { ChangeSetRowService } from './change-sets/change-set-row.service.js';
import { ChangeSetService } from './change-sets/change-set.service.js';
import { CloudFormationAccess } from './cloudformation.access.js';
import { cloudFormationDialect } from './cloudformation.dialect.js';
import { Operations } from './engine/operations.js';
import { Phases } from './engine/phases.js';
import { Provisioner } from './engine/provisioner.js';
import { Resolver } from './engine/resolver.js';
import { ServiceCaller } from './engine/service-caller.js';
import { ServiceRoles } from './engine/service-roles.js';
import { TaskRunner } from './engine/task-runner.js';
import { CreateChangeSetHandler } from './handlers/change-sets/create-change-set.handler.js';
import { DeleteChangeSetHandler } from './handlers/change-sets/delete-change-set.handler.js';
import { DescribeChangeSetHandler } from './handlers/change-sets/describe-change-set.handler.js';
import { ExecuteChangeSetHandler } from './handlers/change-sets/execute-change-set.handler.js';
import { ListChangeSetsHandler } from './handlers/change-sets/list-change-sets.handler.js';
import { ListExportsHandler } from './handlers/exports/list-exports.handler.js';
import { ListImportsHandler } from './handlers/exports/list-imports.handler.js';
import { AdvanceStackHandler } from './handlers/internal/advance-stack.handler.js';
import { ConcludeNestedUpdateHandler } from './handlers/internal/conclude-nested-update.handler.js';
import { DescribeStackResourceHandler } from './handlers/resources/describe-stack-resource.handler.js';
import { DescribeStackResourcesHandler } from './handlers/resources/describe-stack-resources.handler.js';
import { ListStackResourcesHandler } from './handlers/resources/list-stack-resources.handler.js';
import { CancelUpdateStackHandler } from './handlers/stacks/cancel-update-stack.handler.js';
import { ContinueUpdateRollbackHandler } from './handlers/stacks/continue-update-rollback.handler.js';
import { CreateStackHandler } from './handlers/stacks/create-stack.handler.js';
import { DeleteStackHandler } from './handlers/stacks/delete-stack.handler.js';
import { DescribeEventsHandler } from './handlers/stacks/describe-events.handler.js';
import { DescribeStackEventsHandler } from './handlers/stacks/describe-stack-events.handler.js';
import { DescribeStacksHandler } from './handlers/stacks/describe-stacks.handler.js';
import { GetStackPolicyHandler } from './handlers/stacks/get-stack-policy.handler.js';
import { ListStacksHandler } from './handlers/stacks/list-stacks.handler.js';
import { RollbackStackHandler } from './handlers/stacks/rollback-stack.handler.js';
import { SetStackPolicyHandler } from './handlers/stacks/set-stack-policy.handler.js';
import { UpdateStackHandler } from './handlers/stacks/update-stack.handler.js';
import { UpdateTerminationProtectionHandler } from './handlers/stacks/update-termination-protection.handler.js';
import { GetTemplateSummaryHandler } from './handlers/templates/get-template-summary.handler.js';
import { GetTemplateHandler } from './handlers/templates/get-template.handler.js';
import { ValidateTemplateHandler } from './handlers/templates/validate-template.handler.js';
import { EventService } from './stacks/event.service.js';
import { ExportService } from './stacks/export.service.js';
import { ResourceRowService } from './stacks/resource-row.service.js';
import { RevisionBuilder } from './stacks/revision-builder.js';
import { RevisionRowService } from './stacks/revision-row.service.js';
import { StackDirectory } from './stacks/stack-directory.js';
import { StackRowService } from './stacks/stack-row.service.js';
import { StackService } from './stacks/stack.service.js';
import { TemplateReader } from './stacks/template-reader.js';

@Module(
  serviceModule({
    service: 'cloudformation',
    dialect: cloudFormationDialect,
    access: CloudFormationAccess,
    imports: [PrismaModule],
    providers: [
      ChangePlanner,
      ChangeSetDirectory,
      ChangeSetRowService,
      ChangeSetService,
      EventService,
      ExportService,
      Operations,
      Phases,
      Provisioner,
      Resolver,
      ResourceRowService,
      RevisionBuilder,
      RevisionRowService,
      ServiceCaller,
      ServiceRoles,
      StackDirectory,
      StackRowService,
      StackService,
      TaskRunner,
      TemplateReader,
    ],
    handlers: [
      AdvanceStackHandler,
      CancelUpdateStackHandler,
      ConcludeNestedUpdateHandler,
      ContinueUpdateRollbackHandler,
      CreateChangeSetHandler,
      CreateStackHandler,
      DeleteChangeSetHandler,
      DeleteStackHandler,
      DescribeChangeSetHandler,
      DescribeEventsHandler,
      DescribeStackEventsHandler,
      DescribeStackResourceHandler,
      DescribeStackResourcesHandler,
      DescribeStacksHandler,
      ExecuteChangeSetHandler,
      GetStackPolicyHandler,
      GetTemplateHandler,
      GetTemplateSummaryHandler,
      ListChangeSetsHandler,
      ListExportsHandler,
      ListImportsHandler,
      ListStackResourcesHandler,
      ListStacksHandler,
      RollbackStackHandler,
      SetStackPolicyHandler,
      UpdateStackHandler,
      UpdateTerminationProtectionHandler,
      ValidateTemplateHandler,
    ],
  }),
)
export class CloudFormationModule {}

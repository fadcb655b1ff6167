import type { UpdateContinuousBackupsInput, UpdateContinuousBackupsOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { integer, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { Clock } from '../../../../platform/index.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { tableNotFound } from '../../dynamodb.errors.js';
import { tableName } from '../../dynamodb.schemas.js';
import { describeContinuousBackups, MAX_RECOVERY_DAYS } from '../../tables/continuous-backups.js';
import { TableDirectory } from '../../tables/table-directory.js';
import { TableRowService } from '../../tables/table-row.service.js';

@Injectable()
export class UpdateContinuousBackupsHandler extends AbstractActionHandler<
  UpdateContinuousBackupsInput,
  UpdateContinuousBackupsOutput
> {
  readonly action = DynamoDbAction.UpdateContinuousBackups;
  override readonly access = { on: 'table' };
  readonly validator = Joi.object({
    TableName: tableName.required(),
    PointInTimeRecoverySpecification: Joi.object({
      PointInTimeRecoveryEnabled: Joi.boolean().required(),
      RecoveryPeriodInDays: integer({ min: 1, max: MAX_RECOVERY_DAYS }),
    }).required(),
  });

  constructor(
    private readonly directory: TableDirectory,
    private readonly tableRows: TableRowService,
    private readonly clock: Clock,
  ) {
    super();
  }

  protected async handle(
    input: Valid<UpdateContinuousBackupsInput>,
    context: RequestContext,
  ): Promise<UpdateContinuousBackupsOutput> {
    const table = await this.directory.named(input.TableName, context, tableNotFound);
    const now = this.clock.now();
    const { enabledAt = now, periodInDays = MAX_RECOVERY_DAYS } = table.definition.recovery ?? {};
    const { PointInTimeRecoveryEnabled, RecoveryPeriodInDays = periodInDays } = input.PointInTimeRecoverySpecification;
    const recovery = PointInTimeRecoveryEnabled ? { enabledAt, periodInDays: RecoveryPeriodInDays } : undefined;
    const updated = await this.tableRows.redefine(table, { recovery });
    return { ContinuousBackupsDescription: describeContinuousBackups(updated, now) };
  }
}

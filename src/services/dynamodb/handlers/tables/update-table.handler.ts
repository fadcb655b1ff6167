import type { UpdateTableInput, UpdateTableOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { noSuchTable } from '../../dynamodb.errors.js';
import { resourceName } from '../../dynamodb.schemas.js';
import { describeEncryption } from '../../tables/table-description.js';
import { TableDirectory } from '../../tables/table-directory.js';
import {
  attributeDefinitions,
  globalIndex,
  globalTablesOnly,
  settingMembers,
  throughputMembers,
  vectorIndexesOnly,
} from '../../tables/table.schemas.js';
import { TableService } from '../../tables/table.service.js';

@Injectable()
export class UpdateTableHandler extends AbstractActionHandler<UpdateTableInput, UpdateTableOutput> {
  readonly action = DynamoDbAction.UpdateTable;
  override readonly access = { on: 'table' };
  readonly validator = Joi.object({
    ...settingMembers,
    AttributeDefinitions: attributeDefinitions,
    GlobalSecondaryIndexUpdates: listOf(
      Joi.object({
        Create: globalIndex,
        Update: Joi.object({ IndexName: resourceName.required(), ...throughputMembers }),
        Delete: Joi.object({ IndexName: resourceName.required() }),
      }),
    ),
    ReplicaUpdates: globalTablesOnly,
    MultiRegionConsistency: globalTablesOnly,
    GlobalTableWitnessUpdates: globalTablesOnly,
    DisassociationProtectionEnabled: globalTablesOnly,
    VectorIndexUpdates: vectorIndexesOnly,
  });

  constructor(
    private readonly directory: TableDirectory,
    private readonly tables: TableService,
  ) {
    super();
  }

  protected async handle(input: Valid<UpdateTableInput>, context: RequestContext): Promise<UpdateTableOutput> {
    const table = await this.directory.named(input.TableName, context, noSuchTable);
    const updated = await this.tables.update(table, input, context);
    const takesTime =
      input.StreamSpecification ??
      input.ProvisionedThroughput ??
      input.BillingMode ??
      input.GlobalSecondaryIndexUpdates;
    const description = await this.tables.describe(updated, takesTime ? 'UPDATING' : 'ACTIVE');
    if (!input.SSESpecification) {
      return { TableDescription: description };
    }

    const outgoing = describeEncryption(table.definition);
    return { TableDescription: { ...description, SSEDescription: { ...outgoing, Status: 'UPDATING' } } };
  }
}

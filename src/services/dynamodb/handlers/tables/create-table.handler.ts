import type { CreateTableInput, CreateTableOutput } from '@aws-sdk/client-dynamodb';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, TagSet, text, type RequestContext } from '../../../../conventions/index.js';
import { DynamoDbAction } from '../../../../generated/actions/dynamodb.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { invalidParameter } from '../../dynamodb.errors.js';
import { tagList } from '../../dynamodb.schemas.js';
import type { TableDefinition } from '../../tables/table-definition.js';
import {
  attributeDefinitions,
  globalIndex,
  globalTablesOnly,
  keySchema,
  localIndex,
  settingMembers,
  vectorIndexesOnly,
} from '../../tables/table.schemas.js';
import { TableService } from '../../tables/table.service.js';

@Injectable()
export class CreateTableHandler extends AbstractActionHandler<CreateTableInput, CreateTableOutput> {
  readonly action = DynamoDbAction.CreateTable;
  override readonly access = [
    { on: 'table' },
    { action: 'dynamodb:TagResource', on: 'table', when: 'Tags' },
    { action: 'dynamodb:PutResourcePolicy', on: 'table', when: 'ResourcePolicy' },
  ];
  readonly validator = Joi.object({
    ...settingMembers,
    AttributeDefinitions: attributeDefinitions.required(),
    KeySchema: keySchema,
    LocalSecondaryIndexes: listOf(localIndex),
    GlobalSecondaryIndexes: listOf(globalIndex),
    Tags: tagList,
    ResourcePolicy: text(),
    GlobalTableSourceArn: globalTablesOnly,
    VectorIndexes: vectorIndexesOnly,
  });

  constructor(private readonly tables: TableService) {
    super();
  }

  protected async handle(
    input: Valid<CreateTableInput, 'AttributeDefinitions' | 'KeySchema'>,
    context: RequestContext,
  ): Promise<CreateTableOutput> {
    const empty = (['LocalSecondaryIndexes', 'GlobalSecondaryIndexes'] as const).find(
      (list) => input[list]?.length === 0,
    );
    if (empty) {
      throw invalidParameter(`List of ${empty} is empty`);
    }
    const definition: TableDefinition = {
      AttributeDefinitions: input.AttributeDefinitions,
      KeySchema: input.KeySchema,
      BillingMode: input.BillingMode ?? 'PROVISIONED',
      ProvisionedThroughput: input.ProvisionedThroughput,
      OnDemandThroughput: input.OnDemandThroughput,
      WarmThroughput: input.WarmThroughput,
      GlobalSecondaryIndexes: input.GlobalSecondaryIndexes ?? [],
      LocalSecondaryIndexes: input.LocalSecondaryIndexes ?? [],
      TableClass: input.TableClass,
      DeletionProtectionEnabled: input.DeletionProtectionEnabled,
    };
    const {
      TableName: name,
      StreamSpecification: stream,
      SSESpecification: encryption,
      ResourcePolicy: policy,
    } = input;
    const table = await this.tables.create(
      { name, definition, stream, encryption, policy, tags: TagSet.of(input.Tags) },
      context,
    );
    return { TableDescription: await this.tables.describe(table, 'CREATING') };
  }
}

import { Injectable } from '@nestjs/common';
import type { DynamoDbTable } from '../../../generated/prisma/client.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import type { TableDefinition } from './table-definition.js';
import { TableDirectory } from './table-directory.js';
import { Table } from './table.entity.js';

/** Writes the rows of tables, and keeps the directory in step. */
@Injectable()
export class TableRowService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly directory: TableDirectory,
  ) {}

  async add(data: DynamoDbTable): Promise<Table> {
    return this.directory.remember(await this.prisma.dynamoDbTable.create({ data }));
  }

  async save(table: Table, data: Partial<Pick<DynamoDbTable, 'definition' | 'tags' | 'policy'>>): Promise<Table> {
    return this.directory.remember(await this.prisma.dynamoDbTable.update({ where: { id: table.id }, data }));
  }

  redefine(table: Table, changes: Partial<TableDefinition>): Promise<Table> {
    return this.save(table, { definition: JSON.stringify({ ...table.definition, ...changes }) });
  }

  async remove(table: Table): Promise<void> {
    await this.prisma.dynamoDbTable.delete({ where: { id: table.id } });
    this.directory.forget(table);
  }
}

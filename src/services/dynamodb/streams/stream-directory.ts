import { Injectable } from '@nestjs/common';
import { parseArn, type RequestContext, type Scope } from '../../../conventions/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { invalid, noSuchStream } from '../dynamodb.errors.js';
import { TableStream } from './stream.entity.js';

@Injectable()
export class StreamDirectory {
  constructor(private readonly prisma: PrismaService) {}

  async find(arn: string): Promise<TableStream | undefined> {
    const row = await this.prisma.dynamoDbStream.findUnique({ where: { arn } });
    return row ? new TableStream(row) : undefined;
  }

  async atArn(arn: string, context: RequestContext): Promise<TableStream> {
    if (!/^table\/[^/]+\/stream\/[^/]+$/.test(parseArn(arn)?.resource ?? '')) {
      throw invalid('Invalid StreamArn');
    }
    context.notes.resource = arn;
    const stream = await this.find(arn);
    if (stream?.row.region !== context.region) {
      throw noSuchStream(arn);
    }
    return stream;
  }

  async list(
    { accountId, region }: Scope,
    tableName: string | undefined,
    after: string | undefined,
    take: number,
  ): Promise<TableStream[]> {
    const rows = await this.prisma.dynamoDbStream.findMany({
      where: { accountId, region, tableName, arn: { gt: after } },
      orderBy: { arn: 'asc' },
      take,
    });
    return rows.map((row) => new TableStream(row));
  }
}

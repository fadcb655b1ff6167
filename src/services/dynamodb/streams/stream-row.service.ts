import { Injectable } from '@nestjs/common';
import type { DynamoDbStream } from '../../../generated/prisma/client.js';
import { PrismaService } from '../../../storage/prisma.service.js';

/** Writes the rows of streams. */
@Injectable()
export class StreamRowService {
  constructor(private readonly prisma: PrismaService) {}

  async add(data: DynamoDbStream): Promise<void> {
    await this.prisma.dynamoDbStream.create({ data });
  }

  async save(arn: string, data: Partial<Pick<DynamoDbStream, 'policy' | 'closedAt'>>): Promise<void> {
    await this.prisma.dynamoDbStream.update({ where: { arn }, data });
  }

  async remove(arn: string): Promise<void> {
    await this.prisma.dynamoDbStream.delete({ where: { arn } });
  }
}

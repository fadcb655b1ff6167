import type { PublicAccessBlockConfiguration } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { PrismaService } from '../../../storage/prisma.service.js';

/** An account's public access block, which holds for all its buckets. */
@Injectable()
export class AccountBlockService {
  constructor(private readonly prisma: PrismaService) {}

  async find(accountId: string): Promise<PublicAccessBlockConfiguration | undefined> {
    const row = await this.prisma.s3AccountPublicAccessBlock.findUnique({ where: { accountId } });
    return row ? (JSON.parse(row.document) as PublicAccessBlockConfiguration) : undefined;
  }

  async save(accountId: string, block: PublicAccessBlockConfiguration): Promise<void> {
    const document = JSON.stringify(block);
    await this.prisma.s3AccountPublicAccessBlock.upsert({
      where: { accountId },
      create: { accountId, document },
      update: { document },
    });
  }

  async delete(accountId: string): Promise<void> {
    await this.prisma.s3AccountPublicAccessBlock.deleteMany({ where: { accountId } });
  }
}

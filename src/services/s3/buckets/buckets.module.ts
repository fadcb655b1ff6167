import { Module } from '@nestjs/common';
import { PrismaModule } from '../../../storage/prisma.service.js';
import { AccountBlockService } from '../access/account-block.service.js';
import { BucketResources } from '../access/bucket-resources.js';
import { Guardrails } from '../access/guardrails.js';
import { BucketDirectory } from './bucket-directory.js';
import { BucketService } from './bucket.service.js';

const providers = [AccountBlockService, BucketDirectory, BucketResources, BucketService, Guardrails];

/** Shared by S3 and S3 Control, so that both see one cache of buckets. */
@Module({ imports: [PrismaModule], providers, exports: providers })
export class BucketsModule {}

import { Module } from '@nestjs/common';
import { serviceModule } from '../../runtime/index.js';
import { S3ControlAccess } from './access/s3control.access.js';
import { BucketsModule } from './buckets/buckets.module.js';
import { TaggedBuckets } from './control/control-resources.js';
import { DeletePublicAccessBlockHandler } from './control/handlers/delete-public-access-block.handler.js';
import { GetPublicAccessBlockHandler } from './control/handlers/get-public-access-block.handler.js';
import { ListTagsForResourceHandler } from './control/handlers/list-tags-for-resource.handler.js';
import { PutPublicAccessBlockHandler } from './control/handlers/put-public-access-block.handler.js';
import { TagResourceHandler } from './control/handlers/tag-resource.handler.js';
import { UntagResourceHandler } from './control/handlers/untag-resource.handler.js';
import { s3Dialect } from './s3.dialect.js';

@Module(
  serviceModule({
    service: 's3control',
    dialect: s3Dialect,
    access: S3ControlAccess,
    imports: [BucketsModule],
    providers: [TaggedBuckets],
    handlers: [
      DeletePublicAccessBlockHandler,
      GetPublicAccessBlockHandler,
      ListTagsForResourceHandler,
      PutPublicAccessBlockHandler,
      TagResourceHandler,
      UntagResourceHandler,
    ],
  }),
)
export class S3ControlModule {}

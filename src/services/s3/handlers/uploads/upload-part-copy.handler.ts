import type { UploadPartCopyOutput, UploadPartCopyRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { Database } from '../../../../storage/index.js';
import { TO_READ_SOURCE } from '../../access/needs.js';
import { BodyReceiver, DEFAULT_ALGORITHM } from '../../content/body-receiver.js';
import { lengthOf, parseCopyRange } from '../../content/byte-range.js';
import { ContentReader } from '../../content/content-reader.js';
import { assertCopyable, CopySources } from '../../objects/copy-sources.js';
import { describeCopySource } from '../../objects/describe-write.js';
import { assertSameKeyAsUpload } from '../../objects/encryption.js';
import { quoted } from '../../objects/object.entity.js';
import { bucketOwner, partNumber } from '../../s3.schemas.js';
import { partChecksum } from '../../uploads/upload.entity.js';
import { onUpload, UploadService } from '../../uploads/upload.service.js';

@Injectable()
export class UploadPartCopyHandler extends AbstractActionHandler<UploadPartCopyRequest, UploadPartCopyOutput> {
  readonly action = S3Action.UploadPartCopy;
  override readonly access = [...TO_READ_SOURCE, { action: 's3:PutObject', on: 'upload' }];
  readonly validator = onUpload.keys({
    PartNumber: partNumber.required(),
    CopySource: text().required(),
    ExpectedSourceBucketOwner: bucketOwner,
  });
  override readonly transactional = false;

  constructor(
    private readonly uploads: UploadService,
    private readonly sources: CopySources,
    private readonly reader: ContentReader,
    private readonly receiver: BodyReceiver,
    private readonly database: Database,
  ) {
    super();
  }

  protected async handle(input: Valid<UploadPartCopyRequest>, context: RequestContext): Promise<UploadPartCopyOutput> {
    const { upload, source, bytes } = await this.database.within(context, async (transacted) => {
      const located = await this.uploads.at(input, transacted);
      assertSameKeyAsUpload(input, located.upload.template.details.encryption);
      const found = await this.sources.find(input, transacted);
      const range = parseCopyRange(input.CopySourceRange, found.version.size);
      assertCopyable(lengthOf(range));
      return { upload: located.upload, source: found, bytes: await this.reader.open(found, range) };
    });
    const received = await this.receiver.receivePart(bytes, {}, upload.checksum?.algorithm ?? DEFAULT_ALGORITHM);
    const part = await this.uploads.savePart(input, received, context);
    return {
      ...upload.template.details.encryption,
      ...describeCopySource(source),
      CopyPartResult: { ETag: quoted(part.etag), LastModified: part.modifiedAt, ...partChecksum(upload, part) },
    };
  }
}

import type { UploadPartOutput, UploadPartRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { claimedChecksum } from '../../../../protocols/body/body-verifier.js';
import { checksumMember, type Algorithm } from '../../../../protocols/body/checksums.js';
import { invalidRequest } from '../../../../protocols/rest-xml/rest-xml.errors.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { Database } from '../../../../storage/index.js';
import { assertAcceptableLength, BodyReceiver, DEFAULT_ALGORITHM, payloadOf } from '../../content/body-receiver.js';
import { assertSameKeyAsUpload } from '../../objects/encryption.js';
import { quoted } from '../../objects/object.entity.js';
import { partNumber, payload } from '../../s3.schemas.js';
import { partChecksum, type Upload } from '../../uploads/upload.entity.js';
import { onUpload, UploadService } from '../../uploads/upload.service.js';

function assertSameAlgorithm({ checksum }: Upload, claimed: Algorithm | undefined): void {
  const mayOmit = claimed === undefined && checksum?.type === 'FULL_OBJECT';
  if (checksum && checksum.algorithm !== claimed && !mayOmit) {
    throw invalidRequest(
      `Checksum Type mismatch occurred, expected checksum Type: ${checksum.algorithm.toLowerCase()}, actual checksum Type: ${claimed?.toLowerCase() ?? 'null'}`,
    );
  }
}

@Injectable()
export class UploadPartHandler extends AbstractActionHandler<UploadPartRequest, UploadPartOutput> {
  readonly action = S3Action.UploadPart;
  override readonly access = { action: 's3:PutObject', on: 'upload' };
  readonly validator = onUpload.keys({ PartNumber: partNumber.required(), Body: payload });
  override readonly transactional = false;

  constructor(
    private readonly uploads: UploadService,
    private readonly receiver: BodyReceiver,
    private readonly database: Database,
  ) {
    super();
  }

  protected async handle(input: Valid<UploadPartRequest>, context: RequestContext): Promise<UploadPartOutput> {
    const body = payloadOf(input.Body);
    const { upload } = await this.database.within(context, (transacted) => this.uploads.at(input, transacted));
    const { encryption } = upload.template.details;
    const claimed = claimedChecksum(input, body)?.algorithm;
    assertAcceptableLength(input.ContentLength);
    assertSameKeyAsUpload(input, encryption);
    assertSameAlgorithm(upload, claimed);
    const received = await this.receiver.receivePart(body, input, upload.checksum?.algorithm ?? DEFAULT_ALGORITHM);
    const part = await this.uploads.savePart(input, received, context);
    return {
      ...encryption,
      ...partChecksum(upload, part),
      ...checksumMember(claimed, claimed && part.checksums[claimed]),
      ETag: quoted(part.etag),
    };
  }
}

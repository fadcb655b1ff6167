import type { PutObjectOutput, PutObjectRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { claimedChecksum } from '../../../../protocols/body/body-verifier.js';
import { invalidRequest } from '../../../../protocols/rest-xml/rest-xml.errors.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { Database } from '../../../../storage/index.js';
import { TO_WRITE } from '../../access/needs.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import type { Bucket } from '../../buckets/bucket.entity.js';
import {
  assertAcceptableLength,
  BodyReceiver,
  fitsInRow,
  payloadOf,
  type Payload,
} from '../../content/body-receiver.js';
import { POST_OBJECT } from '../../http-contract.js';
import { describeWrite } from '../../objects/describe-write.js';
import { ObjectTemplates } from '../../objects/object-templates.js';
import { describeChecksum, quoted, type Content, type ObjectTemplate } from '../../objects/object.entity.js';
import { ObjectService } from '../../objects/object.service.js';
import * as errors from '../../s3.errors.js';
import { onObject, payload } from '../../s3.schemas.js';

type Input = Valid<PutObjectRequest>;

interface Target {
  bucket: Bucket;
  template: ObjectTemplate;
}

@Injectable()
export class PutObjectHandler extends AbstractActionHandler<PutObjectRequest, PutObjectOutput> {
  readonly action = [S3Action.PutObject, POST_OBJECT];
  override readonly access = TO_WRITE;
  readonly validator = onObject.keys({ Body: payload });
  override readonly transactional = false;

  constructor(
    private readonly directory: BucketDirectory,
    private readonly templates: ObjectTemplates,
    private readonly receiver: BodyReceiver,
    private readonly objects: ObjectService,
    private readonly database: Database,
  ) {
    super();
  }

  protected async handle(input: Valid<PutObjectRequest>, context: RequestContext): Promise<PutObjectOutput> {
    const body = payloadOf(input.Body);
    if (fitsInRow(body)) {
      return this.database.within(context, async (transacted) => {
        const target = await this.prepare(input, body, transacted);
        return this.commit(input, target, await this.receiver.receiveObject(body, input), transacted);
      });
    }
    // Checked before the body is read, to refuse early, and again after, as the bucket may have changed meanwhile.
    await this.database.within(context, (transacted) => this.prepare(input, body, transacted));
    const content = await this.receiver.receiveObject(body, input);
    return this.database
      .within(context, async (transacted) =>
        this.commit(input, await this.prepare(input, body, transacted), content, transacted),
      )
      .finally(() => content.hold?.release());
  }

  private async prepare(input: Input, body: Payload, context: RequestContext): Promise<Target> {
    const bucket = await this.directory.at(input, context);
    assertAcceptableLength(input.ContentLength);
    if (input.WriteOffsetBytes !== undefined) {
      throw errors.headerNotImplemented('x-amz-write-offset-bytes');
    }
    const template = await this.templates.from(input, bucket, context);
    const needsDigest = template.details.retention && context.http && context.action === S3Action.PutObject;
    if (needsDigest && input.ContentMD5 === undefined && !claimedChecksum(input, body)) {
      throw invalidRequest(
        'Content-MD5 OR x-amz-checksum- HTTP header is required for Put Object requests with Object Lock parameters',
      );
    }
    await this.objects.assertWritable(bucket, input.Key, input);
    return { bucket, template };
  }

  private async commit(
    input: Input,
    { bucket, template }: Target,
    content: Content,
    context: RequestContext,
  ): Promise<PutObjectOutput> {
    const event = context.action === POST_OBJECT ? 'ObjectCreated:Post' : 'ObjectCreated:Put';
    const version = await this.objects.add(bucket, { key: input.Key, template, content }, event, context);
    const output = { ETag: quoted(version.etag), SSEKMSEncryptionContext: input.SSEKMSEncryptionContext };
    return Object.assign(output, describeWrite({ bucket, version }), describeChecksum(version));
  }
}

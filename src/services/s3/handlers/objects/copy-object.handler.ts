import type { CopyObjectOutput, CopyObjectRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { oneOf, text, type RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { invalidArgument } from '../../../../protocols/rest-xml/rest-xml.errors.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { Database } from '../../../../storage/index.js';
import { TO_COPY } from '../../access/needs.js';
import { AnnotationService } from '../../annotations/annotation.service.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import type { Bucket } from '../../buckets/bucket.entity.js';
import { parseCopySource } from '../../http-contract.js';
import { CopySources } from '../../objects/copy-sources.js';
import { describeCopySource, describeWrite } from '../../objects/describe-write.js';
import { ObjectTemplates } from '../../objects/object-templates.js';
import { describeChecksum, quoted, type ObjectTemplate, type ObjectVersion } from '../../objects/object.entity.js';
import { ObjectService, type Located, type NewObject } from '../../objects/object.service.js';
import * as errors from '../../s3.errors.js';
import { bucketOwner, choiceOf, onObject } from '../../s3.schemas.js';
import { parseAlgorithm } from '../../uploads/upload.entity.js';

type Input = Valid<CopyObjectRequest>;

const directive = (subject: string): Joi.Schema =>
  choiceOf(['COPY', 'REPLACE'], (given) =>
    invalidArgument(`Unknown ${subject} directive.`, `x-amz-${subject}-directive`, given),
  );

function assertChangesSomething(input: Input, bucket: Bucket, { bucket: sourceBucket, version }: Located): void {
  const isSame =
    sourceBucket.id === bucket.id &&
    version.key === input.Key &&
    parseCopySource(input.CopySource).VersionId === undefined;
  const losesEncryption = version.details.encryption.ServerSideEncryption !== 'AES256';
  const changes = [
    input.StorageClass,
    input.WebsiteRedirectLocation,
    input.ServerSideEncryption,
    input.SSECustomerAlgorithm,
    losesEncryption,
    input.ChecksumAlgorithm,
    bucket.settings.encryption,
  ];
  if (isSame && input.MetadataDirective !== 'REPLACE' && !changes.some(Boolean)) {
    throw errors.copyOntoItself();
  }
}

/** The copy's own settings, with the source's headers and tags unless they are to be replaced. */
function inherit(template: ObjectTemplate, { details: source }: ObjectVersion, input: Input): ObjectTemplate {
  const { details } = template;
  const headers =
    input.MetadataDirective === 'REPLACE'
      ? details.headers
      : { ...source.headers, WebsiteRedirectLocation: details.headers.WebsiteRedirectLocation };
  return {
    ...template,
    details: { ...details, headers, tags: input.TaggingDirective === 'REPLACE' ? details.tags : source.tags },
  };
}

@Injectable()
export class CopyObjectHandler extends AbstractActionHandler<CopyObjectRequest, CopyObjectOutput> {
  readonly action = S3Action.CopyObject;
  override readonly access = TO_COPY;
  readonly validator = onObject.keys({
    CopySource: text().required(),
    ExpectedSourceBucketOwner: bucketOwner,
    MetadataDirective: directive('metadata'),
    TaggingDirective: directive('tagging'),
    AnnotationDirective: oneOf('COPY', 'EXCLUDE'),
  });
  override readonly transactional = false;

  constructor(
    private readonly directory: BucketDirectory,
    private readonly sources: CopySources,
    private readonly templates: ObjectTemplates,
    private readonly objects: ObjectService,
    private readonly annotations: AnnotationService,
    private readonly database: Database,
  ) {
    super();
  }

  protected async handle(input: Valid<CopyObjectRequest>, context: RequestContext): Promise<CopyObjectOutput> {
    const algorithm = parseAlgorithm(input.ChecksumAlgorithm);
    const { source, template, opened } = await this.database.within(context, async (transacted) => {
      const bucket = await this.directory.at(input, transacted);
      const found = await this.sources.find(input, transacted);
      assertChangesSomething(input, bucket, found);
      const own = await this.templates.from(input, bucket, transacted);
      return {
        source: found,
        template: inherit(own, found.version, input),
        opened: await this.sources.open(found, algorithm),
      };
    });
    const content = await opened();
    const copy = await this.database
      .within(context, (transacted) => this.commit(input, source, { key: input.Key, template, content }, transacted))
      .finally(() => content.hold?.release());
    const { version } = copy;
    return {
      ...describeWrite(copy),
      // Unlike a put, a copy names the null version of a suspended bucket.
      VersionId: copy.bucket.shownVersionId(version),
      ...describeCopySource(source),
      SSEKMSEncryptionContext: input.SSEKMSEncryptionContext,
      CopyObjectResult: {
        ETag: quoted(version.etag),
        LastModified: new Date(version.modifiedAt),
        ...describeChecksum(version),
      },
    };
  }

  private async commit(input: Input, source: Located, object: NewObject, context: RequestContext): Promise<Located> {
    const bucket = await this.directory.at(input, context);
    await this.objects.assertWritable(bucket, input.Key, input);
    // Read first, as a copy in place removes its source.
    const annotations = input.AnnotationDirective === 'EXCLUDE' ? [] : await this.annotations.all(source);
    const copy = { bucket, version: await this.objects.add(bucket, object, 'ObjectCreated:Copy', context) };
    await this.annotations.attach(copy, annotations);
    return copy;
  }
}

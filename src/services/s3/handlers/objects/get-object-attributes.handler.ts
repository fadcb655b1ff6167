import type {
  GetObjectAttributesOutput,
  GetObjectAttributesParts,
  GetObjectAttributesRequest,
} from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { listOf, oneOf, type RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { checksumMember } from '../../../../protocols/body/checksums.js';
import { invalidArgument } from '../../../../protocols/rest-xml/rest-xml.errors.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { TO_READ } from '../../access/needs.js';
import { assertCanDecrypt } from '../../objects/encryption.js';
import { ObjectService, type Located } from '../../objects/object.service.js';
import { ObjectStore } from '../../objects/object.store.js';
import { count, MAX_PAGE_SIZE, onObject } from '../../s3.schemas.js';

const attributeName = oneOf('ETag', 'Checksum', 'ObjectParts', 'StorageClass', 'ObjectSize');

@Injectable()
export class GetObjectAttributesHandler extends AbstractActionHandler<
  GetObjectAttributesRequest,
  GetObjectAttributesOutput
> {
  readonly action = S3Action.GetObjectAttributes;
  override readonly access = [
    ...TO_READ,
    { action: ['s3:GetObjectAttributes', 's3:GetObjectVersionAttributes'], on: 'content' },
  ];
  readonly validator = onObject.keys({
    ObjectAttributes: listOf(attributeName, { min: 1 })
      .required()
      .error(() => invalidArgument('Invalid attribute name specified.', 'x-amz-object-attributes')),
    MaxParts: count('max-parts'),
    PartNumberMarker: count('part-number-marker'),
  });

  constructor(
    private readonly objects: ObjectService,
    private readonly store: ObjectStore,
  ) {
    super();
  }

  protected async handle(
    input: Valid<GetObjectAttributesRequest>,
    context: RequestContext,
  ): Promise<GetObjectAttributesOutput> {
    const { bucket, version } = await this.objects.at(input, context);
    assertCanDecrypt(input, version.details.encryption);
    const attributes: GetObjectAttributesOutput = {
      ETag: version.etag,
      Checksum: {
        ...checksumMember(version.checksumAlgorithm, version.details.checksum),
        ChecksumType: version.checksumType ?? undefined,
      },
      ObjectParts: await this.partsOf({ bucket, version }, input),
      StorageClass: version.storageClass,
      ObjectSize: version.size,
    };
    const chosen = Object.fromEntries(input.ObjectAttributes.map((name) => [name, attributes[name]]));
    return { ...chosen, LastModified: new Date(version.modifiedAt), VersionId: bucket.shownVersionId(version) };
  }

  /** S3 lists the parts only of an object with a composite checksum. */
  private async partsOf(
    { bucket, version }: Located,
    { MaxParts = MAX_PAGE_SIZE, PartNumberMarker = '0' }: GetObjectAttributesRequest,
  ): Promise<GetObjectAttributesParts | undefined> {
    const TotalPartsCount = version.details.upload?.partsCount;
    if (version.checksumType !== 'COMPOSITE') {
      return TotalPartsCount === undefined ? undefined : { TotalPartsCount };
    }
    const limit = Math.min(MaxParts, MAX_PAGE_SIZE);
    const found = await this.store.partsAfter(bucket, version, Number(PartNumberMarker), limit + 1);
    const Parts = found.slice(0, limit).map(({ number, size, checksum }) => ({
      PartNumber: number,
      Size: size,
      ...checksumMember(version.checksumAlgorithm, checksum),
    }));
    return {
      TotalPartsCount,
      PartNumberMarker,
      NextPartNumberMarker: String(Parts.at(-1)?.PartNumber ?? 0),
      MaxParts,
      IsTruncated: found.length > limit,
      Parts,
    };
  }
}

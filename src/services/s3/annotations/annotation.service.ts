import type { PutObjectAnnotationOutput } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import { fetchPage, text, type Page, type RequestContext } from '../../../conventions/index.js';
import type { S3Annotation } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import { checksumMember, type Algorithm } from '../../../protocols/body/checksums.js';
import { invalidRequest } from '../../../protocols/rest-xml/rest-xml.errors.js';
import { prefixRange } from '../../../storage/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import type { ObjectChange } from '../notifications/event-record.js';
import type { EventName } from '../notifications/notification-configuration.js';
import { Notifier } from '../notifications/notifier.js';
import { quoted } from '../objects/object.entity.js';
import type { Located } from '../objects/object.service.js';
import * as errors from '../s3.errors.js';
import { onObject } from '../s3.schemas.js';

export const MAX_ANNOTATION_BYTES = 1024 * 1024;
const MAX_ANNOTATIONS = 1000;
const MAX_NAME_BYTES = 512;

export type NewAnnotation = Pick<S3Annotation, 'name' | 'etag' | 'checksumAlgorithm' | 'checksum' | 'payload'>;

export const onAnnotation = onObject.keys({
  AnnotationName: text()
    .required()
    .custom((name: string) => {
      if (Buffer.byteLength(name) > MAX_NAME_BYTES) {
        throw errors.annotationNameTooLong();
      }
      if (name.trim() === '') {
        throw errors.invalidAnnotationName();
      }
      return name;
    }),
});

const idOf = ({ bucket, version }: Located): { bucketId: string; key: string; rank: number } => ({
  bucketId: bucket.id,
  key: version.key,
  rank: version.rank,
});

/** The named texts that are attached to a version. */
@Injectable()
export class AnnotationService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly notifier: Notifier,
    private readonly clock: Clock,
  ) {}

  async get(object: Located, name: string): Promise<S3Annotation> {
    const annotation = await this.prisma.s3Annotation.findFirst({ where: { ...idOf(object), name } });
    if (!annotation) {
      throw errors.noSuchAnnotation();
    }
    return annotation;
  }

  list(
    object: Located,
    prefix: string | undefined,
    limit: number,
    token: string | undefined,
  ): Promise<Page<Omit<S3Annotation, 'payload'>>> {
    return fetchPage(
      { limit, token, invalidToken: errors.invalidToken },
      ({ name }) => name,
      (after, take) =>
        this.prisma.s3Annotation.findMany({
          where: { ...idOf(object), name: { ...prefixRange(prefix), gt: after } },
          omit: { payload: true },
          orderBy: { name: 'asc' },
          take,
        }),
    );
  }

  async put(object: Located, annotation: NewAnnotation, context: RequestContext): Promise<void> {
    if (object.version.details.encryption.SSECustomerKeyMD5 !== undefined) {
      throw invalidRequest('Objects encrypted with SSE-C cannot have annotations.');
    }
    await this.prisma.s3Annotation.deleteMany({ where: { ...idOf(object), name: annotation.name } });
    if ((await this.prisma.s3Annotation.count({ where: idOf(object) })) >= MAX_ANNOTATIONS) {
      throw errors.tooManyAnnotations();
    }
    await this.prisma.s3Annotation.createMany({
      data: { ...idOf(object), ...annotation, size: annotation.payload.length, modifiedAt: this.clock.date() },
    });
    const { name, payload, etag: eTag } = annotation;
    await this.announce(object, 'ObjectAnnotation:Put', { name, size: payload.length, eTag }, context);
  }

  async delete(object: Located, name: string, context: RequestContext): Promise<void> {
    const deleted = await this.prisma.s3Annotation.deleteMany({ where: { ...idOf(object), name } });
    if (deleted.count > 0) {
      await this.announce(object, 'ObjectAnnotation:Delete', { name }, context);
    }
  }

  private announce(
    { bucket, version }: Located,
    name: EventName,
    annotation: ObjectChange['annotation'],
    context: RequestContext,
  ): Promise<void> {
    return this.notifier.publish(bucket, { name, key: version.key, version, annotation }, context);
  }

  all(object: Located): Promise<S3Annotation[]> {
    return this.prisma.s3Annotation.findMany({ where: idOf(object) });
  }

  async attach(object: Located, annotations: S3Annotation[]): Promise<void> {
    for (const annotation of annotations) {
      await this.prisma.s3Annotation.createMany({ data: { ...annotation, ...idOf(object) } });
    }
  }
}

export function describeAnnotation(
  { bucket, version }: Located,
  { etag, checksumAlgorithm, checksum }: NewAnnotation,
  withChecksum = true,
): PutObjectAnnotationOutput {
  return {
    ...(withChecksum && { ...checksumMember(checksumAlgorithm as Algorithm, checksum), ChecksumType: 'FULL_OBJECT' }),
    ObjectVersionId: bucket.shownVersionId(version),
    ETag: quoted(etag),
    ServerSideEncryption: version.details.encryption.ServerSideEncryption,
  };
}

import type { CreateBucketOutput, CreateBucketRequest } from '@aws-sdk/client-s3';
import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { isReservedTagKey, listOf, oneOf, type RequestContext } from '../../../../conventions/index.js';
import { S3Action } from '../../../../generated/actions/s3.js';
import { invalidArgument } from '../../../../protocols/rest-xml/rest-xml.errors.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { grantsFromHeaders } from '../../access/acl.js';
import { Guardrails } from '../../access/guardrails.js';
import { TO_CREATE_BUCKET } from '../../access/needs.js';
import { assertValidBucketName, CLASSIC_REGION, regionOfNewBucket } from '../../buckets/bucket-name.js';
import { bucketArn } from '../../buckets/bucket.entity.js';
import { BucketService } from '../../buckets/bucket.service.js';
import { OBJECT_OWNERSHIPS } from '../../configuration/setting-writers.js';
import * as errors from '../../s3.errors.js';
import { choiceOf, onBucket, tag } from '../../s3.schemas.js';
import { validBucketTags } from '../../tagging.js';

@Injectable()
export class CreateBucketHandler extends AbstractActionHandler<CreateBucketRequest, CreateBucketOutput> {
  readonly action = S3Action.CreateBucket;
  override readonly access = TO_CREATE_BUCKET;
  readonly validator = onBucket.keys({
    ObjectOwnership: choiceOf(OBJECT_OWNERSHIPS, (given) =>
      invalidArgument(`Invalid x-amz-object-ownership header: ${given}`, 'x-amz-object-ownership'),
    ),
    BucketNamespace: oneOf('global', 'account-regional'),
    CreateBucketConfiguration: Joi.object({ Tags: listOf(tag) }),
  });

  constructor(
    private readonly buckets: BucketService,
    private readonly guardrails: Guardrails,
  ) {
    super();
  }

  protected async handle(input: Valid<CreateBucketRequest>, context: RequestContext): Promise<CreateBucketOutput> {
    const { Bucket: name, CreateBucketConfiguration: configuration = {}, ObjectLockEnabledForBucket: isLocked } = input;
    const { accountId } = context;
    context.notes.resource = bucketArn(context.region, name);
    if (configuration.Location ?? configuration.Bucket) {
      throw errors.notImplemented('local-aws does not implement directory buckets.');
    }
    const scope = { accountId, region: regionOfNewBucket(configuration.LocationConstraint, context.region) };
    assertValidBucketName(name, input.BucketNamespace, scope);
    if (context.viaService === undefined && configuration.Tags?.some(({ Key }) => isReservedTagKey(Key))) {
      throw errors.invalidTag(
        'User-defined tag keys can\'t start with "aws:". This prefix is reserved for system tags. Remove "aws:" from your tag keys and try again.',
      );
    }

    const grants = grantsFromHeaders(input, accountId, accountId);
    const bucket = await this.buckets.create(scope, name, {
      grants,
      ownership: input.ObjectOwnership,
      isInLegacyEurope: configuration.LocationConstraint === 'EU' || undefined,
      tags: validBucketTags(configuration.Tags ?? [], [], context),
      versioning: isLocked ? { Status: 'Enabled' } : undefined,
      objectLock: isLocked ? { ObjectLockEnabled: 'Enabled' } : undefined,
    });
    await this.guardrails.assertFirstAclAllowed(bucket, grants ?? []);
    return {
      Location: scope.region === CLASSIC_REGION ? `/${name}` : `http://${name}.s3.amazonaws.com/`,
      BucketArn: bucket.arn,
    };
  }
}

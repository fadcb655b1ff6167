import { Injectable } from '@nestjs/common';
import { listOf, text, type RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { bucketArn } from '../../buckets/bucket.entity.js';
import { MATCH_CORS_RULE, matchesCorsRule, type CorsAnswer, type CorsQuestion } from '../../http-contract.js';
import { onBucket } from '../../s3.schemas.js';

@Injectable()
export class MatchCorsRuleHandler extends AbstractActionHandler<CorsQuestion, CorsAnswer> {
  readonly action = MATCH_CORS_RULE;
  readonly validator = onBucket.keys({
    Origin: text().required(),
    Method: text().required(),
    Headers: listOf(text()).required(),
  });

  constructor(private readonly directory: BucketDirectory) {
    super();
  }

  protected async handle(input: Valid<CorsQuestion>, context: RequestContext): Promise<CorsAnswer> {
    context.notes.resource = bucketArn(context.region, input.Bucket);
    const bucket = await this.directory.find(input.Bucket);
    if (!bucket?.settings.cors) {
      return { missing: bucket ? 'configuration' : 'bucket' };
    }

    const rule = bucket.settings.cors.find((candidate) => matchesCorsRule(candidate, input));
    return rule ? { rule } : { missing: 'rule' };
  }
}

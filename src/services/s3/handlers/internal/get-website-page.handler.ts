import { Injectable } from '@nestjs/common';
import { text, type RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type Valid } from '../../../../runtime/index.js';
import { BucketDirectory } from '../../buckets/bucket-directory.js';
import { GET_WEBSITE_PAGE, type WebsitePage } from '../../http-contract.js';
import { onBucket } from '../../s3.schemas.js';
import { WebsiteService, type PageQuestion } from '../../website/website.service.js';

@Injectable()
export class GetWebsitePageHandler extends AbstractActionHandler<PageQuestion, WebsitePage> {
  readonly action = GET_WEBSITE_PAGE;
  override readonly access = { action: 's3:GetObject', on: 'page' };
  readonly validator = onBucket.keys({ Key: text().required() });

  constructor(
    private readonly directory: BucketDirectory,
    private readonly websites: WebsiteService,
  ) {
    super();
  }

  protected async handle(input: Valid<PageQuestion>, context: RequestContext): Promise<WebsitePage> {
    return this.websites.pageAt(await this.directory.at(input, context), input, context);
  }
}

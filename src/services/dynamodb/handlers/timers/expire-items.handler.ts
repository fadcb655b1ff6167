import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type JobInput } from '../../../../runtime/index.js';
import { EXPIRE_ITEMS } from '../../expiry/expiry-timer.js';
import { ExpiryService } from '../../expiry/expiry.service.js';
import { addressOf, TableDirectory } from '../../tables/table-directory.js';

@Injectable()
export class ExpireItemsHandler extends AbstractActionHandler<JobInput, void> {
  readonly action = EXPIRE_ITEMS;
  readonly validator = Joi.object({ key: Joi.string().required() });

  constructor(
    private readonly directory: TableDirectory,
    private readonly expiry: ExpiryService,
  ) {
    super();
  }

  protected async handle(input: JobInput, context: RequestContext): Promise<void> {
    context.notes.resource = input.key;
    const table = await this.directory.find(addressOf(input.key, context));
    if (table) {
      await this.expiry.sweep(table);
    }
  }
}

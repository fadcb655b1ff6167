import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import type { RequestContext } from '../../../../conventions/index.js';
import { AbstractActionHandler, type JobInput } from '../../../../runtime/index.js';
import { StreamService, TRIM_STREAM } from '../../streams/stream.service.js';

@Injectable()
export class TrimStreamHandler extends AbstractActionHandler<JobInput, void> {
  readonly action = TRIM_STREAM;
  readonly validator = Joi.object({ key: Joi.string().required() });

  constructor(private readonly streams: StreamService) {
    super();
  }

  protected async handle(input: JobInput, context: RequestContext): Promise<void> {
    context.notes.resource = input.key;
    await this.streams.trim(input.key);
  }
}

import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { AbstractActionHandler } from '../../../runtime/index.js';
import { ConsulAction } from '../../consul.actions.js';
import { EntryStore } from '../../kv/entry.store.js';
import { DEFAULT_DATACENTER } from '../../space.js';

@Injectable()
export class ListDatacentersHandler extends AbstractActionHandler<object, string[]> {
  readonly action = ConsulAction.ListDatacenters;
  readonly validator = Joi.object();

  constructor(private readonly entries: EntryStore) {
    super();
  }

  protected async handle(): Promise<string[]> {
    return [...new Set([DEFAULT_DATACENTER, ...(await this.entries.datacenters())])];
  }
}

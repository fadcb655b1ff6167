import { Injectable } from '@nestjs/common';
import Joi from 'joi';
import { listOf, text, type RequestContext } from '../../../conventions/index.js';
import { AbstractActionHandler } from '../../../runtime/index.js';
import { ConsulAction } from '../../consul.actions.js';
import * as errors from '../../consul.errors.js';
import { MAX_OPERATIONS } from '../../consul.limits.js';
import { prefix, readOptions, uint64, value } from '../../consul.schemas.js';
import { describeEntry, type EntryDescription } from '../../kv/entry.entity.js';
import { TransactionService, type Operation } from '../../kv/transaction.service.js';
import { spaceOf, type SpaceInput } from '../../space.js';

interface TransactInput extends SpaceInput {
  Operations: { KV?: Operation }[];
}

interface TransactOutput {
  Results: { KV: EntryDescription }[];
  Errors: null;
}

const operation = Joi.object({
  Verb: text().default(''),
  Key: prefix,
  Value: value,
  Flags: uint64('flags'),
  Index: uint64('index'),
  Session: text(),
  Namespace: text(),
});

@Injectable()
export class TransactHandler extends AbstractActionHandler<TransactInput, TransactOutput> {
  readonly action = ConsulAction.Transact;
  readonly validator = readOptions.keys({ Operations: listOf(Joi.object({ KV: operation })).required() });

  constructor(private readonly transactions: TransactionService) {
    super();
  }

  protected async handle(input: TransactInput, context: RequestContext): Promise<TransactOutput> {
    if (input.Operations.length > MAX_OPERATIONS) {
      throw errors.tooManyOperations(input.Operations.length);
    }
    const operations = input.Operations.map(({ KV }) => {
      if (!KV) {
        throw errors.notImplemented('local-aws implements only KV operations in a transaction.');
      }
      return KV;
    });
    context.notes.resource = operations[0]?.Key;
    const entries = await this.transactions.run(spaceOf(input), operations);
    return { Results: entries.map((entry) => ({ KV: describeEntry(entry) })), Errors: null };
  }
}

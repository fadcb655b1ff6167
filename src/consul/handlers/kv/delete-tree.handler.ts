import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { AbstractActionHandler } from '../../../runtime/index.js';
import { ConsulAction } from '../../consul.actions.js';
import * as errors from '../../consul.errors.js';
import { inSpace, prefix } from '../../consul.schemas.js';
import { IndexStore } from '../../indexes/index.store.js';
import { KvService } from '../../kv/kv.service.js';
import { spaceOf, type SpaceInput } from '../../space.js';

interface DeleteTreeInput extends SpaceInput {
  Prefix: string;
  Cas?: unknown;
}

@Injectable()
export class DeleteTreeHandler extends AbstractActionHandler<DeleteTreeInput, boolean> {
  readonly action = ConsulAction.DeleteTree;
  readonly validator = inSpace.keys({ Prefix: prefix });

  constructor(
    private readonly kv: KvService,
    private readonly indexes: IndexStore,
  ) {
    super();
  }

  protected async handle(input: DeleteTreeInput, context: RequestContext): Promise<boolean> {
    context.notes.resource = input.Prefix;
    if (input.Cas !== undefined) {
      throw errors.conflictingFlags('cas', 'recurse');
    }
    await this.kv.deleteTree({ space: spaceOf(input), index: await this.indexes.next() }, input.Prefix);
    return true;
  }
}

import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../../../conventions/index.js';
import { AbstractActionHandler } from '../../../runtime/index.js';
import { ConsulAction } from '../../consul.actions.js';
import { inSpace, key, uint64 } from '../../consul.schemas.js';
import { IndexStore } from '../../indexes/index.store.js';
import { KvService } from '../../kv/kv.service.js';
import { spaceOf, type SpaceInput } from '../../space.js';

interface DeleteKeyInput extends SpaceInput {
  Key: string;
  Cas?: bigint;
}

@Injectable()
export class DeleteKeyHandler extends AbstractActionHandler<DeleteKeyInput, boolean> {
  readonly action = ConsulAction.DeleteKey;
  readonly validator = inSpace.keys({ Key: key, Cas: uint64('cas') });

  constructor(
    private readonly kv: KvService,
    private readonly indexes: IndexStore,
  ) {
    super();
  }

  protected async handle(input: DeleteKeyInput, context: RequestContext): Promise<boolean> {
    context.notes.resource = input.Key;
    return this.kv.delete({ space: spaceOf(input), index: await this.indexes.next() }, input.Key, input.Cas);
  }
}

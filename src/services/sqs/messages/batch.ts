import type { BatchResultErrorEntry } from '@aws-sdk/client-sqs';
import Joi from 'joi';
import { isServiceError, listOf, splitBatch, text, type RequestContext } from '../../../conventions/index.js';
import { entryFailure } from '../../../conventions/mishaps.js';
import { batchEntryIdRepeated, emptyBatch, invalidBatchEntryId, tooManyEntries } from '../sqs.errors.js';

interface Entry {
  Id: string;
}

export interface BatchResult<Result> {
  Successful: (Result & Entry)[];
  Failed: BatchResultErrorEntry[];
}

const MAX_ENTRIES = 10;
const ENTRY_ID = /^[\w-]{1,80}$/;

export function batchOf(members: Joi.SchemaMap): Joi.ArraySchema {
  return listOf(Joi.object({ Id: text().required(), ...members })).default([]);
}

export function assertWellFormedBatch(action: string, entries: Entry[]): void {
  if (entries.length === 0) {
    throw emptyBatch(action);
  }
  if (entries.length > MAX_ENTRIES) {
    throw tooManyEntries(entries.length);
  }
  const ids = entries.map(({ Id }) => Id);
  if (!ids.every((id) => ENTRY_ID.test(id))) {
    throw invalidBatchEntryId();
  }
  const repeated = ids.find((id, position) => ids.indexOf(id) < position);
  if (repeated !== undefined) {
    throw batchEntryIdRepeated(repeated);
  }
}

/** `run` must refuse an entry before it writes anything. */
export async function runBatch<Item extends Entry, Result>(
  entries: Item[],
  context: RequestContext,
  run: (entry: Item) => Promise<Result>,
): Promise<BatchResult<Result>> {
  const result: BatchResult<Result> = { Successful: [], Failed: [] };
  const [spared, struck] = splitBatch(entries, context);
  for (const entry of spared) {
    try {
      result.Successful.push({ Id: entry.Id, ...(await run(entry)) });
    } catch (error) {
      if (!isServiceError(error)) {
        throw error;
      }
      result.Failed.push({ Id: entry.Id, SenderFault: true, Code: error.code, Message: error.message });
    }
  }
  result.Failed.push(...struck.map(({ Id }) => ({ Id, ...entryFailure(context) })));
  return result;
}

import { SqsAction } from '../../generated/actions/sqs.js';
import { actionNotAtEndpoint } from '../../protocols/protocol.errors.js';
import type { Dialect } from '../../runtime/index.js';
import * as errors from './sqs.errors.js';

/** A queue's URL does not take these. */
const ACCOUNT_ACTIONS: string[] = [SqsAction.CreateQueue, SqsAction.ListQueues];
const QUEUE_PATH = /^\/\d{12}\/[^/]/;

export const sqsDialect: Dialect = {
  invalidInput([{ type, path, shownValue = '', constraint }]) {
    const parameter = String(path.at(-1));
    const isMissing = type === 'any.required' || type === 'string.empty';
    return isMissing
      ? errors.missingParameter(parameter)
      : errors.invalidValue(shownValue, parameter, `${constraint}.`);
  },
  unknownAction: actionNotAtEndpoint,
  inputFromPath(path, action) {
    if (ACCOUNT_ACTIONS.includes(action) && QUEUE_PATH.test(path)) {
      throw actionNotAtEndpoint(action);
    }
    return { QueueUrl: path };
  },
};

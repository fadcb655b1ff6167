import { constraintError, ServiceError, type Violation } from '../../conventions/index.js';
import { DynamoDbAction } from '../../generated/actions/dynamodb.js';
import type { Structure } from '../../protocols/model/shapes.js';
import type { Dialect } from '../../runtime/index.js';
import { invalid, transactionCanceled } from './dynamodb.errors.js';

const MAX_REQUEST_BYTES = 16 * 1024 * 1024;

function inQueryWording(violation: Violation): Violation {
  return violation.location === 'limit' ? { ...violation, location: 'Limit', shownValue: undefined } : violation;
}

export const dynamoDbDialect: Dialect = {
  maxBodyBytes: MAX_REQUEST_BYTES,
  tooManyMembers: () => invalid('Item size has exceeded the maximum allowed size'),
  completeFault(error, { TransactItems, TransactStatements = TransactItems }: Structure) {
    if (error.code !== 'TransactionCanceledException') {
      return error;
    }
    const conflict = { Code: 'TransactionConflict', Message: 'Transaction is ongoing for the item.' };
    const others = Array.isArray(TransactStatements) ? TransactStatements.slice(1).map(() => ({ Code: 'None' })) : [];
    const { code, message, details } = transactionCanceled([conflict, ...others]);
    return new ServiceError(code, message, { ...error.details, ...details });
  },
  invalidInput(violations, action) {
    // A bad table name is reported alone.
    const ofTableName = violations.find(({ location }) => location === 'tableName');
    if (ofTableName?.type === 'any.required' && action === DynamoDbAction.CreateTable) {
      return invalid("The parameter 'TableName' is required but was not present in the request");
    }
    const reported = ofTableName ? [ofTableName] : violations;
    return constraintError(
      'ValidationException',
      action === DynamoDbAction.Query ? reported.map(inQueryWording) : reported,
    );
  },
};

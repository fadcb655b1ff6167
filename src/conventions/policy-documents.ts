import { PolicyError } from '../policy/index.js';
import { isStructure, type Structure } from '../protocols/model/shapes.js';
import type { ServiceError } from '../protocols/service-error.js';
import { parseArn, rootArn } from './arn.js';

export const ALLOW_EVERYTHING = '{"Statement":{"Effect":"Allow","Action":"*","Resource":"*"}}';

/** Runs one of the parsers of `src/policy`, and lets the service word its objection. */
export function parsedOrRefused<Parsed>(parse: () => Parsed, refuse: (error: PolicyError) => ServiceError): Parsed {
  try {
    return parse();
  } catch (error) {
    throw error instanceof PolicyError ? refuse(error) : error;
  }
}

/** What AddPermission grants, in SQS and in SNS. */
export interface Permission {
  label: string;
  accountIds: string[];
  actions: string[];
}

const oneOrMany = (values: string[]): unknown => (values.length === 1 ? values[0] : values);

/** `prefix` is the service as these statements spell it, such as `SQS`. */
export function statementFor({ label, accountIds, actions }: Permission, prefix: string, arn: string): Structure {
  const region = parseArn(arn)?.region ?? '';
  return {
    Sid: label,
    Effect: 'Allow',
    Principal: { AWS: oneOrMany(accountIds.map((accountId) => rootArn({ accountId, region }))) },
    Action: oneOrMany(actions.map((action) => `${prefix}:${action}`)),
    Resource: arn,
  };
}

/** As they were written, so that editing one leaves the others as they are. */
export function statementsOf(document: Structure): Structure[] {
  return [document.Statement].flat().filter(isStructure);
}

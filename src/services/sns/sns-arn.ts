import { parseArn, type Arn, type Scope } from '../../conventions/index.js';
import * as errors from './sns.errors.js';

const ARN_ELEMENTS = 6;

export function readArn(parameter: string, text: string): Arn {
  const arn = parseArn(text);
  if (arn) {
    return arn;
  }
  const elements = text.split(':', ARN_ELEMENTS).length;
  throw elements < ARN_ELEMENTS
    ? errors.invalidBecause(parameter, `An ARN must have at least ${ARN_ELEMENTS} elements, not ${elements}`)
    : errors.invalidParameter(parameter);
}

/** A region's endpoint serves the SNS resources of every account, and refuses those of any other region. */
export function assertServedIn({ region }: Scope, parameter: string, arn: Arn): void {
  if (arn.region !== region) {
    throw errors.invalidParameter(parameter);
  }
}

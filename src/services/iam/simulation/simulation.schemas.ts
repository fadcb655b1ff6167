import Joi from 'joi';
import { listOf, oneOf, text } from '../../../conventions/index.js';
import { arn, entityName, paging, policyDocument } from '../iam.schemas.js';

const resourceName = text({ min: 1, max: 2048 });
const CONTEXT_TYPES = ['string', 'numeric', 'boolean', 'ip', 'binary', 'date'].flatMap((type) => [type, `${type}List`]);

/** AWS states no limit on these; ours keep one call from holding the process for long. */
const MAX_LISTED = 100;
const MAX_CONTEXT_VALUE_LENGTH = 2048;

export const policyInputList = listOf(policyDocument, { max: MAX_LISTED });

export const simulation = {
  PermissionsBoundaryPolicyInputList: listOf(policyDocument, { max: 1 }),
  ActionNames: listOf(text({ min: 3, max: 128 })).required(),
  ResourceArns: listOf(resourceName, { max: MAX_LISTED }),
  ResourcePolicy: policyDocument,
  ResourceOwner: resourceName,
  CallerArn: resourceName,
  ContextEntries: listOf(
    Joi.object({
      ContextKeyName: text({ min: 5, max: 256 }).required(),
      ContextKeyValues: listOf(text({ max: MAX_CONTEXT_VALUE_LENGTH }), { max: MAX_LISTED }),
      ContextKeyType: oneOf(...CONTEXT_TYPES),
    }),
  ),
  ...paging,
};

export const policyExclusions = listOf(
  Joi.object({
    PolicyType: oneOf('inline', 'aws-managed', 'user-managed', 'permission-boundary', 'scp', 'rcp'),
    PolicyArn: arn,
    InlinePolicyIdentifier: Joi.object({
      PolicyName: entityName.required(),
      AttachmentType: oneOf('user', 'group', 'role').required(),
      AttachmentName: entityName.required(),
    }),
  }),
  { max: 256 },
);

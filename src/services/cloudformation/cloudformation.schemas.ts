import Joi from 'joi';
import { integer, isReservedTagKey, listOf, MAX_TAGS, oneOf, text, type PageRequest } from '../../conventions/index.js';
import { invalidToken, reservedTagKey } from './cloudformation.errors.js';

export const newName = text({ min: 1, max: 128, pattern: /[a-zA-Z][-a-zA-Z0-9]*/ });
export const stackName = text({
  min: 1,
  pattern: /([a-zA-Z][-a-zA-Z0-9]*)|(arn:\b(aws|aws-us-gov|aws-cn)\b:[-a-zA-Z0-9:/._+]*)/,
});
export const changeSetName = text({ min: 1, max: 1600, pattern: /[a-zA-Z][-a-zA-Z0-9]*|arn:[-a-zA-Z0-9:/]*/ });
export const onFailure = oneOf('DO_NOTHING', 'ROLLBACK', 'DELETE');
export const policyBody = text({ min: 1, max: 16_384 });
export const url = text({ min: 1, max: 5120 });
export const paged = { NextToken: text({ min: 1, max: 1024 }) };

export const templateMembers = { TemplateBody: text({ min: 1 }), TemplateURL: url };

export const operationMembers = {
  RoleARN: text({ min: 20, max: 2048 }),
  DeploymentConfig: Joi.object({ Mode: oneOf('STANDARD', 'EXPRESS') }),
  ClientRequestToken: text({ min: 1, max: 128, pattern: /[a-zA-Z0-9][-a-zA-Z0-9]*/ }),
};

const tagKey = text({ min: 1, max: 128 }).custom((key: string) => {
  if (isReservedTagKey(key)) {
    throw reservedTagKey();
  }
  return key;
});

export const revisionMembers = {
  ...templateMembers,
  Parameters: listOf(Joi.object({ ParameterKey: text().required() })),
  Capabilities: listOf(oneOf('CAPABILITY_IAM', 'CAPABILITY_NAMED_IAM', 'CAPABILITY_AUTO_EXPAND')),
  NotificationARNs: listOf(text(), { max: 5 }),
  ResourceTypes: listOf(text({ min: 1, max: 256 })),
  RollbackConfiguration: Joi.object({
    RollbackTriggers: listOf(Joi.object({ Arn: text().required(), Type: text().required() }), { max: 5 }),
    MonitoringTimeInMinutes: integer({ min: 0, max: 180 }),
  }),
  Tags: listOf(Joi.object({ Key: tagKey.required(), Value: text({ min: 1, max: 256 }).required() }), { max: MAX_TAGS }),
};

export const pageRequest = (token: string | undefined): PageRequest => ({ limit: 100, token, invalidToken });

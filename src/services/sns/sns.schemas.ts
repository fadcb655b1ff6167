import Joi from 'joi';
import { checkTags, listOf, mapOf, text, type Tag } from '../../conventions/index.js';
import { readArn } from './sns-arn.js';
import * as errors from './sns.errors.js';

export const requiredText = text().required();
export const resourceArn = text({ min: 1, max: 1011 }).required();
export const sandboxPhoneNumber = text({ max: 20, pattern: /^(\+[0-9]{8,}|[0-9]{0,9})$/ }).required();
export const tagKey = text({ min: 1, max: 128 });

/** The Query protocol cannot tell an empty map from none, so SNS refuses both. */
export const attributeMap = Joi.object().required();

export const messageAttributes = mapOf(Joi.object({ DataType: requiredText }));

export const tags = listOf(Joi.object({ Key: tagKey.required(), Value: text({ max: 256 }).required() })).custom(
  (list: Partial<Tag>[]) => {
    checkTags(list, {
      repeated: () => errors.invalidBecause('Tags', 'Duplicated keys are not allowed.'),
      reserved: () => errors.invalidBecause('Tags', 'Tag keys must not start with the reserved prefix aws:.'),
      malformed: () => errors.invalidBecause('Tags', 'The given tag(s) contain invalid characters'),
    });
    return list;
  },
);

/** SNS reads such an ARN before it misses any other member. */
export const leadingArn = requiredText
  .custom((arn: string, { state }) => {
    readArn(String(state.path?.[0]), arn);
    return arn;
  })
  .error((reports) => (reports[0]?.code === 'any.custom' ? (reports[0].local as { error: Error }).error : reports));

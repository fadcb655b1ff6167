import Joi from 'joi';
import { constraintError, integer, listOf, locationOf, oneOf, text } from '../../conventions/index.js';

/** A string that is out of bounds is reported as a fault of its whole list. */
function stringsOf(maxLength: number, list: { min?: number; max?: number }): Joi.ArraySchema {
  return listOf(text().meta({ min: 1, max: maxLength }), list).custom((values: string[], { state }) => {
    if (values.every(({ length }) => length >= 1 && length <= maxLength)) {
      return values;
    }
    const path = state.path ?? [];
    const constraint = `Member must satisfy constraint: [Member must have length less than or equal to ${maxLength}, Member must have length greater than or equal to 1]`;
    throw constraintError('ValidationException', [
      {
        type: 'array.includes',
        path,
        location: locationOf(path),
        shownValue: `[${values
          .slice(0, 50)
          .map((value) => value.slice(0, 2 * maxLength))
          .join(', ')}]`,
        constraint,
      },
    ]);
  });
}

export const parameterName = text({ min: 1, max: 2048 }).required();
export const parameterNames = stringsOf(2048, { min: 1, max: 10 }).required();
export const labels = stringsOf(100, { min: 1, max: 10 }).required();
export const maxResults = integer({ min: 1, max: 50 });

const filterValues = stringsOf(1024, { min: 1, max: 50 });
export const legacyFilters = listOf(
  Joi.object({ Key: oneOf('Name', 'Type', 'KeyId').required(), Values: filterValues.required() }),
);
export const parameterFilters = listOf(
  Joi.object({
    Key: text({ min: 1, max: 132, pattern: /tag:.+|Name|Type|KeyId|Path|Label|Tier|DataType/ }).required(),
    Option: text({ min: 1, max: 10 }),
    Values: filterValues,
  }),
);

const TAG_TEXT = /^([\p{L}\p{Z}\p{N}_.:/=+\-@]*)$/u;

export const tagKey = text({ min: 1, max: 128, pattern: TAG_TEXT });
export const tags = listOf(
  Joi.object({ Key: tagKey.required(), Value: text({ max: 256, pattern: TAG_TEXT }).required() }),
  { max: 1000 },
);

export const taggedResource = { ResourceType: text().required(), ResourceId: text().required() };

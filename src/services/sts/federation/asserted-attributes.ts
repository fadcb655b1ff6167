import Joi from 'joi';
import { listOf, type Tag } from '../../../conventions/index.js';
import * as errors from '../sts.errors.js';
import { sessionTags, sourceIdentity, tagKey } from '../sts.schemas.js';

/** What an identity provider may say about a session, in a token or an assertion. */
export interface AssertedAttributes {
  Tags: Tag[];
  TransitiveTagKeys: string[];
  SourceIdentity: string | undefined;
}

const ATTRIBUTES = Joi.object({ Tags: sessionTags, TransitiveTagKeys: listOf(tagKey), SourceIdentity: sourceIdentity });

/** They are held to the limits of the request members with the same names. */
export function checkedAttributes(attributes: Record<keyof AssertedAttributes, unknown>): AssertedAttributes {
  if (ATTRIBUTES.validate(attributes, { convert: false }).error) {
    throw errors.invalidIdentityToken(
      'The session tags or the source identity from the identity provider are invalid.',
    );
  }
  return attributes as AssertedAttributes;
}

import Joi from 'joi';
import { integer, listOf, text } from '../../../conventions/index.js';
import { invalidRequest, messageTooLong } from '../../../protocols/rest-xml/rest-xml.errors.js';
import type { CorsRule } from '../http-contract.js';

const METHODS = ['GET', 'PUT', 'HEAD', 'POST', 'DELETE'];
const MAX_DOCUMENT_BYTES = 64 * 1024;

export const corsConfiguration = Joi.object({
  CORSRules: listOf(
    Joi.object({
      ID: text({ max: 255 }),
      AllowedMethods: listOf(text(), { min: 1 }).required(),
      AllowedOrigins: listOf(text(), { min: 1 }).required(),
      AllowedHeaders: listOf(text()),
      ExposeHeaders: listOf(text({ pattern: /[ -~]*/ })),
      MaxAgeSeconds: integer(),
    }),
    { min: 1, max: 100 },
  ).required(),
});

function assertOneWildcard(element: string, patterns: string[] = []): void {
  const pattern = patterns.find((candidate) => candidate.indexOf('*') !== candidate.lastIndexOf('*'));
  if (pattern !== undefined) {
    throw invalidRequest(`${element} "${pattern}" can not have more than one wildcard.`);
  }
}

/** The size of the rules' texts, which their document cannot be smaller than. */
function sizeOf(rules: CorsRule[]): number {
  return Buffer.byteLength(rules.flatMap((rule) => Object.values(rule).flat()).join(''));
}

export function validCorsRules(rules: CorsRule[]): CorsRule[] {
  if (sizeOf(rules) > MAX_DOCUMENT_BYTES) {
    throw messageTooLong(MAX_DOCUMENT_BYTES);
  }
  for (const { AllowedMethods, AllowedOrigins, AllowedHeaders, ExposeHeaders } of rules) {
    const method = AllowedMethods.find((name) => !METHODS.includes(name));
    if (method !== undefined) {
      throw invalidRequest(`Found unsupported HTTP method in CORS config. Unsupported method is ${method}`);
    }
    assertOneWildcard('AllowedOrigin', AllowedOrigins);
    assertOneWildcard('AllowedHeader', AllowedHeaders);
    const exposed = ExposeHeaders?.find((name) => name.includes('*'));
    if (exposed !== undefined) {
      throw invalidRequest(
        `ExposeHeader "${exposed}" contains wildcard. We currently do not support wildcard for ExposeHeader.`,
      );
    }
  }
  return rules;
}

import type { RoutingRule, WebsiteConfiguration } from '@aws-sdk/client-s3';
import Joi from 'joi';
import { listOf, text } from '../../../conventions/index.js';
import { invalidArgument, invalidRequest } from '../../../protocols/rest-xml/rest-xml.errors.js';
import type { Valid } from '../../../runtime/index.js';

export type Website = Valid<WebsiteConfiguration>;

const MAX_ROUTING_RULES = 50;

export const websiteConfiguration = Joi.object({
  IndexDocument: Joi.object({ Suffix: text().required() }),
  ErrorDocument: Joi.object({ Key: Joi.string().required() }),
  RedirectAllRequestsTo: Joi.object({ HostName: Joi.string().required() }),
  RoutingRules: listOf(Joi.object({ Redirect: Joi.object().required(), Condition: Joi.object().min(1) }), { min: 1 }),
});

function assertProtocol(protocol: string | undefined): void {
  if (protocol !== undefined && protocol !== 'http' && protocol !== 'https') {
    throw invalidRequest(
      'Invalid protocol, protocol can be http or https. If not defined the protocol will be selected automatically.',
    );
  }
}

function assertValidRule({ Redirect: redirect, Condition: condition }: Valid<RoutingRule>): void {
  assertProtocol(redirect.Protocol);
  if (redirect.ReplaceKeyPrefixWith !== undefined && redirect.ReplaceKeyWith !== undefined) {
    throw invalidRequest('You can only define ReplaceKeyPrefix or ReplaceKey but not both.');
  }
  const [redirectCode = '301', errorCode = '404'] = [redirect.HttpRedirectCode, condition?.HttpErrorCodeReturnedEquals];
  if (!/^30[1-8]$/.test(redirectCode)) {
    throw invalidRequest(
      `The provided HTTP redirect code (${redirectCode}) is not valid. Valid codes are 3XX except 300.`,
    );
  }
  if (!/^[45]\d\d$/.test(errorCode)) {
    throw invalidRequest(`The provided HTTP error code (${errorCode}) is not valid. Valid codes are 4XX or 5XX.`);
  }
}

export function validWebsite(website: Website): Website {
  const {
    RedirectAllRequestsTo: redirectAll,
    IndexDocument: index,
    ErrorDocument: errorPage,
    RoutingRules: rules,
  } = website;
  if (redirectAll && (index ?? errorPage ?? rules)) {
    throw invalidArgument(
      'RedirectAllRequestsTo cannot be provided in conjunction with other Routing Rules.',
      'RedirectAllRequestsTo',
      'not null',
    );
  }
  if (!redirectAll && !index) {
    throw invalidArgument(
      'A value for IndexDocument Suffix must be provided if RedirectAllRequestsTo is empty',
      'IndexDocument',
      'null',
    );
  }
  if (index && (index.Suffix === '' || index.Suffix.includes('/'))) {
    throw invalidArgument('The IndexDocument Suffix is not well formed', 'IndexDocument', index.Suffix);
  }
  if (rules && rules.length > MAX_ROUTING_RULES) {
    throw invalidRequest(
      `${rules.length} routing rules provided, the number of routing rules in a website configuration is limited to ${MAX_ROUTING_RULES}.`,
    );
  }
  assertProtocol(redirectAll?.Protocol);
  rules?.forEach(assertValidRule);
  return website;
}

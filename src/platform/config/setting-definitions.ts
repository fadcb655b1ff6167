import Joi from 'joi';
import { SERVICE_IDS } from '../service-id.js';
import type { IamMode } from './options.js';
import type { Settings } from './settings.js';

export interface SettingDefinition {
  variable: string;
  /** In commander's notation; its camel-case form is the setting's name. */
  flag: string;
  description: string;
  schema: Joi.Schema;
  isSecret?: boolean;
}

export const IAM_MODES: IamMode[] = ['off', 'audit', 'enforce'];

const port = Joi.number().port();
const matching = (pattern: RegExp, expected: string): Joi.StringSchema =>
  Joi.string()
    .pattern(pattern)
    .messages({ 'string.pattern.base': `must be ${expected}` });

export const SETTING_DEFINITIONS: Record<keyof Settings, SettingDefinition> = {
  port: {
    variable: 'PORT',
    flag: '--port <port>',
    description: 'port for every AWS service and the admin API; 0 picks a free one',
    schema: port.default(8081),
  },
  s3Port: {
    variable: 'S3_PORT',
    flag: '--s3-port <port>',
    description: 'port for S3 alone',
    schema: port.default(4567),
  },
  consulPort: {
    variable: 'CONSUL_PORT',
    flag: '--consul-port <port>',
    description: 'port for Consul',
    schema: port.default(8500),
  },
  accountId: {
    variable: 'AWS_ACCOUNT_ID',
    flag: '--account-id <id>',
    description: 'the default account',
    schema: matching(/^\d{12}$/, 'twelve digits').default('000000000000'),
  },
  region: {
    variable: 'AWS_REGION',
    flag: '--region <region>',
    description: 'the region of a request that names none',
    schema: matching(/^[a-z][a-z0-9-]{0,62}$/, 'a region such as eu-west-1').default('us-east-1'),
  },
  databaseUrl: {
    variable: 'DATABASE_URL',
    flag: '--database-url <url>',
    description: 'file:PATH keeps state across restarts; postgres://… shares it among instances',
    schema: matching(/^(:memory:|file:.+|postgres(ql)?:\/\/.+)$/, ':memory:, file:PATH or postgres://…').default(
      ':memory:',
    ),
  },
  host: {
    variable: 'HOST',
    flag: '--host <host>',
    description: "the host in URLs of responses, instead of the request's own",
    schema: matching(/^([\w.-]+|\[[\da-f:]+\])(:\d+)?$/i, 'a host name, with or without a port'),
  },
  proto: {
    variable: 'PROTO',
    flag: '--proto <scheme>',
    description: 'the scheme in URLs of responses: http or https',
    schema: Joi.string().valid('http', 'https'),
  },
  bind: {
    variable: 'LOCAL_AWS_BIND',
    flag: '--bind <address>',
    description: 'the address to listen on, instead of loopback',
    schema: Joi.string().ip({ cidr: 'forbidden' }).messages({ 'string.ip': 'must be an IP address' }),
  },
  services: {
    variable: 'LOCAL_AWS_SERVICES',
    flag: '--services <list>',
    description: 'comma-separated services to serve; the others answer as stubs',
    schema: Joi.array()
      .items(Joi.string().valid(...SERVICE_IDS))
      .default(SERVICE_IDS),
  },
  allowOrigins: {
    variable: 'LOCAL_AWS_ALLOW_ORIGINS',
    flag: '--allow-origins <list>',
    description: 'comma-separated web origins that may call, besides loopback ones',
    schema: Joi.array()
      .items(matching(/^[a-z][a-z0-9+.-]*:\/\/[^/\s]+$/i, 'an origin such as https://app.example').lowercase())
      .default([]),
  },
  allowHosts: {
    variable: 'LOCAL_AWS_ALLOW_HOSTS',
    flag: '--allow-hosts <list>',
    description: 'comma-separated further host names to answer to, with their subdomains',
    schema: Joi.array()
      .items(matching(/^[\w.-]+$/, 'a host name without a port').lowercase())
      .default([]),
  },
  skipTypes: {
    variable: 'LOCAL_AWS_SKIP_TYPES',
    flag: '--skip-types <list>',
    description: 'comma-separated CloudFormation resource types to skip, such as AWS::Logs::*',
    schema: Joi.array()
      .items(matching(/^[\w:@*?-]+$/, 'a resource type, or a pattern such as AWS::Logs::*'))
      .default([]),
  },
  init: {
    variable: 'LOCAL_AWS_INIT',
    flag: '--init <file>',
    description: 'a YAML or JSON file of resources to create',
    schema: Joi.alternatives(Joi.string(), Joi.object()),
  },
  s3Defaults: {
    variable: 'LOCAL_AWS_S3_DEFAULTS',
    flag: '--s3-defaults <era>',
    description: 'current, or legacy: new buckets have ACLs on and no public access block',
    schema: Joi.string().valid('current', 'legacy').default('current'),
  },
  iam: {
    variable: 'LOCAL_AWS_IAM',
    flag: '--iam <mode>',
    description: 'access control: off, audit (report what AWS would deny) or enforce',
    schema: Joi.string()
      .valid(...IAM_MODES)
      .default('off'),
  },
  rootSecret: {
    variable: 'LOCAL_AWS_ROOT_SECRET',
    flag: '--root-secret <secret>',
    description: "the secret of the root's access keys, under audit and enforce",
    schema: matching(/^[\w+/=.-]+$/, 'made of letters, digits and _+/=.-').default('test'),
  },
  token: {
    variable: 'LOCAL_AWS_TOKEN',
    flag: '--token <token>',
    description: 'the admin API, the console and Consul demand it',
    schema: matching(/^[\w+/=.~-]+$/, 'made of letters, digits and _+/=.~-'),
    isSecret: true,
  },
  log: {
    variable: 'LOCAL_AWS_LOG',
    flag: '--log <level>',
    description: 'silent, error, info (a line per request) or debug',
    schema: Joi.string().valid('silent', 'error', 'info', 'debug').default('info'),
  },
};

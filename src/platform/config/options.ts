export type LogLevel = 'silent' | 'error' | 'info' | 'debug';
export type IamMode = 'off' | 'audit' | 'enforce';

/** Each option has a flag and a variable too; see docs/configuration.md. */
export interface Options<Init = object> {
  /** Serves every AWS service and the admin API. 0 picks a free port. */
  port?: number;
  s3Port?: number;
  consulPort?: number;
  /** The account of every access key that names no other. */
  accountId?: string;
  /** The region of a request that names none. */
  region?: string;
  /** `:memory:`, or `file:PATH` to keep state across restarts, or `postgres://…` to share it among instances. */
  databaseUrl?: string;
  /** The host in URLs that responses hold. By default, the request's own. */
  host?: string;
  proto?: 'http' | 'https';
  /** The address to listen on. By default, IPv4 and IPv6 loopback. */
  bind?: string;
  /** The services to serve; the others answer as stubs. By default, all. */
  services?: string[];
  /** Web origins, besides loopback ones, whose pages may call. */
  allowOrigins?: string[];
  /** Further names that a request's Host header may hold. */
  allowHosts?: string[];
  /** CloudFormation resource types to skip, as patterns such as `AWS::Logs::*`. */
  skipTypes?: string[];
  /** A YAML or JSON file of resources to create, or the same as an object. */
  init?: string | Init;
  /** False opens no port: `clientConfig` then keeps requests inside the process. For the library only. */
  listen?: boolean;
  /** `legacy` makes new buckets as before April 2023: with ACLs on and no public access block. */
  s3Defaults?: 'current' | 'legacy';
  /** Access control: `audit` decides and reports, `enforce` refuses too. By default, `off`. */
  iam?: IamMode;
  /** The secret of the root's access keys, which are `test` and each account's id. By default, `test`. */
  rootSecret?: string;
  /** The admin API, the console and Consul demand it. It does not guard the AWS API. */
  token?: string;
  log?: LogLevel;
}

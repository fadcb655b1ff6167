export interface Endpoints {
  /** Every AWS service, S3 included, and the admin API. */
  readonly aws: string;
  readonly s3: string;
  readonly consul: string;
}

/** The variables that point SDKs, the AWS CLI, Terraform and the consul CLI at an instance. */
export function clientVariables(
  endpoints: Endpoints,
  { region, rootSecret, token }: { region: string; rootSecret: string; token?: string },
): Record<string, string> {
  return {
    AWS_ENDPOINT_URL: endpoints.aws,
    AWS_ACCESS_KEY_ID: 'test',
    AWS_SECRET_ACCESS_KEY: rootSecret,
    AWS_REGION: region,
    AWS_DEFAULT_REGION: region,
    CONSUL_HTTP_ADDR: endpoints.consul,
    ...(token !== undefined && { CONSUL_HTTP_TOKEN: token, LOCAL_AWS_TOKEN: token }),
  };
}

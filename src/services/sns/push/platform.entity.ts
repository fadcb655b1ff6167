import { regionalArn, type ServiceError } from '../../../conventions/index.js';
import type { SnsPlatformApplication, SnsPlatformEndpoint } from '../../../generated/prisma/client.js';
import { merge, type Attributes } from '../attribute-rules.js';
import * as errors from '../sns.errors.js';

export class PlatformApplication {
  readonly arn: string;
  readonly platform: string;
  readonly attributes: Attributes;

  constructor(readonly row: SnsPlatformApplication) {
    this.arn = regionalArn('sns', row, `app/${row.path}`);
    this.platform = row.path.slice(0, row.path.indexOf('/'));
    this.attributes = JSON.parse(row.attributes) as Attributes;
  }

  describe(): Record<string, string> {
    return merge(this.attributes);
  }
}

export class PlatformEndpoint {
  readonly arn: string;
  readonly attributes: Attributes;

  constructor(
    readonly application: PlatformApplication,
    readonly row: SnsPlatformEndpoint,
  ) {
    this.arn = regionalArn('sns', application.row, `endpoint/${application.row.path}/${row.id}`);
    this.attributes = JSON.parse(row.attributes) as Attributes;
  }

  /** Why nothing can be pushed to it, if so. */
  refusal(): ServiceError | undefined {
    if (this.application.attributes.Enabled === 'false') {
      return errors.applicationDisabled();
    }
    return this.attributes.Enabled === 'false' ? errors.endpointDisabled() : undefined;
  }

  describe(): Record<string, string> {
    return merge(this.attributes);
  }
}

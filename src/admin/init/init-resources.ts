/** Where a resource is created. By default, in the instance's account and region. */
export interface InitPlace {
  accountId?: string;
  region?: string;
}

interface Tagged extends InitPlace {
  tags?: Record<string, string>;
}

/** Text as it is; anything else as JSON. */
export type InitValue = string | number | boolean | object;

export interface InitQueue extends Tagged {
  /** One that ends in `.fifo` makes a FIFO queue. */
  name: string;
  attributes?: Record<string, InitValue>;
  /** Created too, unless it is declared. */
  deadLetterQueue?: { name: string; maxReceiveCount?: number };
}

export interface InitSubscription {
  /** A queue's name, instead of `protocol` and `endpoint`. */
  queue?: string;
  protocol?: string;
  endpoint?: string;
  raw?: boolean;
  filterPolicy?: object;
  filterPolicyScope?: 'MessageAttributes' | 'MessageBody';
}

export interface InitTopic extends Tagged {
  name: string;
  attributes?: Record<string, InitValue>;
  subscriptions?: InitSubscription[];
}

/** Names a queue or a topic, whose policy then admits the bucket. */
export interface InitNotification {
  queue?: string;
  topic?: string;
  /** Such as `ObjectRemoved:*`, with or without `s3:`. By default, `ObjectCreated:*`. */
  events?: string[];
  prefix?: string;
  suffix?: string;
}

export interface InitBucket extends Tagged {
  name: string;
  versioning?: boolean;
  /** Every file in it becomes an object. */
  folder?: string;
  objects?: { key: string; text?: InitValue; file?: string; contentType?: string }[];
  notifications?: InitNotification[];
}

/** A bare name is a string attribute. */
export type InitKeyAttribute = string | { name: string; type: 'S' | 'N' | 'B' };

export interface InitKeySchema {
  partitionKey: InitKeyAttribute;
  sortKey?: InitKeyAttribute;
}

export interface InitTable extends Tagged, InitKeySchema {
  name: string;
  /** Global indexes that project every attribute. */
  indexes?: ({ name: string } & InitKeySchema)[];
  stream?: 'KEYS_ONLY' | 'NEW_IMAGE' | 'OLD_IMAGE' | 'NEW_AND_OLD_IMAGES';
  ttlAttribute?: string;
  /** In plain JSON. */
  items?: Record<string, unknown>[];
}

export interface InitSecret extends Tagged {
  name: string;
  value: InitValue;
  description?: string;
  kmsKey?: string;
}

export interface InitParameter extends Tagged {
  name: string;
  value: InitValue;
  type?: 'String' | 'StringList' | 'SecureString';
  kmsKey?: string;
}

export interface InitKey extends Tagged {
  /** With or without `alias/`. */
  alias: string;
  /** A fixed key id. */
  id?: string;
  keySpec?: string;
  keyUsage?: string;
  description?: string;
}

export interface InitRole extends Tagged {
  name: string;
  /** A service principal, an ARN or a whole trust policy. By default, the account. */
  trust?: string | object;
  /** ARNs, or names of AWS's managed policies. */
  managedPolicies?: string[];
  /** Inline policies by name. */
  policies?: Record<string, InitValue>;
}

export interface InitStack extends Tagged {
  name: string;
  /** A CloudFormation template's file, in JSON or YAML. */
  template: string;
  parameters?: Record<string, InitValue>;
}

export interface InitConsulKey {
  key: string;
  value: InitValue;
}

export interface InitAction extends InitPlace {
  service: string;
  action: string;
  /** As for the SDK, with text for binary members. */
  input?: object;
}

/** The resources that exist at start and after every reset; see docs/init-file.md. */
export interface InitResources {
  keys?: InitKey[];
  roles?: InitRole[];
  queues?: InitQueue[];
  topics?: InitTopic[];
  buckets?: InitBucket[];
  tables?: InitTable[];
  secrets?: InitSecret[];
  parameters?: InitParameter[];
  stacks?: InitStack[];
  consul?: InitConsulKey[];
  actions?: InitAction[];
}

export type Search = Record<string, string | undefined>;

/** Names stand in the query, where a browser leaves slashes and dots alone. */
export interface Place {
  to: string;
  search?: Search;
}

const named =
  (to: string) =>
  (name = '', more?: Search): Place => ({ to, search: { name, ...more } });

export const places = {
  bucket: named('/s3/bucket'),
  object: named('/s3/object'),
  queue: named('/sqs/queue'),
  topic: named('/sns/topic'),
  table: named('/dynamodb/table'),
  user: named('/iam/user'),
  group: named('/iam/group'),
  role: named('/iam/role'),
  key: named('/kms/key'),
  secret: named('/secretsmanager/secret'),
  parameter: named('/ssm/parameter'),
  stack: named('/cloudformation/stack'),
  policy: (arn = ''): Place => ({ to: '/iam/policy', search: { arn } }),
  consulKey: (key: string): Place => ({ to: '/consul', search: { key } }),
};

/** The last part of an ARN or URL. */
export const nameOf = (identifier = ''): string => identifier.split(/[:/]/).at(-1) ?? '';

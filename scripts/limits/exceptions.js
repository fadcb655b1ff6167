/** Where a schema rightly differs from botocore's model. A pattern matches `SERVICE:ACTION PATH CONSTRAINT`. */
export const EXCEPTIONS = [
  [
    /^sqs:\w+ (AWSAccountIds|Actions|Entries) required$/,
    'SQS takes a missing list for an empty one, and refuses that.',
  ],
  [
    /^sqs:.* (\S*Attribute\S* enum|\S*DataType required)$/,
    'SQS has its own words for attributes; its rules check them.',
  ],
  [/^sns:PublishBatch PublishBatchRequestEntries required$/, 'Refused as EmptyBatchRequest.'],
  [/^iam:\w+ Marker max$/, 'A marker holds a name and a path, and is refused unless local-aws made it.'],
  [/^iam:\w+ UserName max$/, 'One handler serves actions that take 64 and 128 characters; no longer name exists.'],
  [/^iam:Update\w+ Status enum$/, 'Expired is only ever reported.'],
  [
    /^iam:\w+ (ContextProvider|IdentityCenter|OrderedOrganization|ResourceHandlingOption)/,
    'Ignored, as the page of IAM says.',
  ],
  [
    /^cloudformation:CreateChangeSet (ResourcesToImport|DeploymentMode)/,
    'Imports and drift are refused as not implemented.',
  ],
  [/^ssm:\w+ ResourceType enum$/, 'Any type but Parameter is refused as not implemented.'],
  [
    /^dynamodb:.*(\{key\}|ExpressionAttributeNames\.\{value\}) max$/,
    'Items and expressions are checked in one pass outside Joi.',
  ],
  [
    /^dynamodb:Batch(Get|Write)Item RequestItems(\.\{key\}|\.\{value\}(\.Keys)?)? /,
    'DynamoDB has its own words for a batch.',
  ],
  [
    /^s3:\w+ (ACL|Checksum(Algorithm|Mode)|ServerSideEncryption|StorageClass|ObjectLock\w+) enum$/,
    'S3 has its own words for each header, and checks most after the bucket.',
  ],
  [
    /^s3:\w+ (CopySource pattern|AccessControlPolicy\.|AccelerateConfiguration\.|\S+\.(Protocol|Events\.\[\]|FilterRules\.\[\]\.Name|LocationConstraint) enum)/,
    "Checked by the resource's rules, in S3's words.",
  ],
  [/^s3(control)?:\w+ \S*(Tag|Tags\.\[\]|TagSet\.\[\]|TagKeys|Tags)\S* (min|max|pattern)$/, 'Refused as InvalidTag.'],
  [/^s3:\w+ \S+\.(TagSet|TargetPrefix) required$/, 'S3 takes a missing one for an empty one.'],
  [
    /^s3:\w+ \S+\.(SSEAlgorithm|Destination\.StorageClass) enum$/,
    'The other values are for Outposts, directory buckets, FSx and Backup.',
  ],
  [
    /^s3:\w+ (CreateBucketConfiguration\.(Location|Bucket)\.|RestoreRequest\.(SelectParameters|OutputLocation)|Retention\.EventHold)/,
    'Directory buckets, S3 Select and event holds are refused as not implemented.',
  ],
  [
    /^s3control:\w+ (AccountId required|ResourceArn pattern)$/,
    "The account may come in the host name alone, and an ARN is checked in S3's words.",
  ],
];

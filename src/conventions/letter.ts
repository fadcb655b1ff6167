/** What one service sends to another's resource. Each kind of target takes what it can carry. Stored as JSON. */
export interface Letter {
  body: string;
  subject?: string;
  /** A value of a binary type is in base64. */
  attributes?: Record<string, { Type: string; Value: string }>;
  groupId?: string;
  deduplicationId?: string;
}

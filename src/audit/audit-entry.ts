export interface AuditEntry {
  requestId: string;
  /** The request that caused this one. */
  parentId?: string;
  /** ISO 8601, by the instance's clock. */
  time: string;
  service: string;
  action: string;
  accountId: string;
  region: string;
  principal: string;
  resource?: string;
  status: number;
  errorCode?: string;
  errorMessage?: string;
  durationMs: number;
  remarks?: string[];
  /** Without secrets and binary values, and cut short where it is large. */
  input: unknown;
}

export interface AuditFilter {
  service?: string;
  action?: string;
  /** A name or an ARN; `*` stands for any text. */
  resource?: string;
  status?: number;
  errorCode?: string;
  /** Only the calls that this request caused. */
  parentId?: string;
}

export interface AuditQuery extends AuditFilter {
  /** By default, 100. */
  limit?: number;
}

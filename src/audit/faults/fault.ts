export interface FaultRule {
  /** A service's id, such as `sqs` or `consul`. */
  service: string;
  /** By default, every action. */
  action?: string;
  /** A name, ARN or URL that the request holds; `*` stands for any text. */
  resource?: string;
  /** The name of one of the service's errors, or of one that all services have. */
  error?: string;
  /** Replaces the error's own status, and admits a name that the service does not list. */
  status?: number;
  latencyMs?: number;
  /** Closes the connection without an answer. */
  drop?: boolean;
  /** From 0 to 1. The same `seed` strikes the same calls in every run. */
  probability?: number;
  seed?: number;
  /** The fault ends after this many strikes. */
  times?: number;
}

export interface Fault extends FaultRule {
  id: string;
  /** How often it has struck. */
  hits: number;
}

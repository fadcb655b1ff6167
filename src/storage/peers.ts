import type { Statement } from './statement.js';

/** The other instances that serve the same state, and what they share besides transactions. */
export interface Peers {
  /** This instance's, for as long as it runs. */
  readonly id: string;
  /** Of the instances that are running, this one included. */
  living(): Promise<Set<string>>;
  /** A statement that commits by itself, whatever becomes of the open transaction. */
  prepare<Parameters extends unknown[] = [], Row = unknown>(sql: string): Statement<Parameters, Row>;
  /** After such a statement has changed what instances cache. */
  invalidate(): Promise<void>;
  /** Call inside a transaction. The others hear it once that commits. */
  announce(topic: string, subject: string): void;
  /** `topic` is undefined where announcements may have been missed. */
  onAnnounced(listener: (topic: string | undefined, subject: string) => void): void;
  /** Another instance has replaced an account's state, or all. It is heard before any further transaction begins. */
  onReplaced(listener: (accountId: string | undefined) => void): void;
  /** Makes the others write what they have buffered, and waits for them. */
  gather(): Promise<void>;
  onGather(flush: () => Promise<void>): void;
  /** Runs `work` on one instance at a time. It holds no transaction. */
  inTurn<Result>(name: string, work: () => Promise<Result>): Promise<Result>;
}

import { open } from 'node:fs/promises';
import { AdminError } from '../admin/admin-error.js';
import type { AuditService } from '../admin/audit/audit.service.js';
import type { ClockService } from '../admin/clock/clock.service.js';
import type { FaultService } from '../admin/faults/fault.service.js';
import type { IamService } from '../admin/iam/iam.service.js';
import type { ArchiveService } from '../admin/state/archive.service.js';
import type { SnapshotService } from '../admin/state/snapshot.service.js';
import { DAY, HOUR, Logger, MINUTE, SECOND } from '../platform/index.js';
import { replaceFile } from '../platform/replace-file.js';
import type {
  Duration,
  LocalAudit,
  LocalClock,
  LocalFaults,
  LocalIam,
  LocalSnapshots,
  LocalState,
} from './local-aws.js';

const UNITS = new Map(Object.entries({ days: DAY, hours: HOUR, minutes: MINUTE, seconds: SECOND, milliseconds: 1 }));

function secondsIn(duration: Duration): number {
  const parts = Object.entries(duration) as [string, number | undefined][];
  if (parts.length === 0 || !parts.every(([unit]) => UNITS.has(unit))) {
    throw new AdminError(`A duration is an object with any of: ${[...UNITS.keys()].join(', ')}.`);
  }
  return parts.reduce((total, [unit, count = 0]) => total + count * (UNITS.get(unit) ?? 0), 0) / SECOND;
}

export function clockControl(clock: ClockService): LocalClock {
  const change = async (input: object): Promise<void> => {
    await clock.change(input);
  };
  const isoOf = (time?: Date | string): string | undefined => (typeof time === 'object' ? time.toISOString() : time);
  return {
    now: () => new Date(clock.read().now),
    advance: async (duration) => change({ advanceSeconds: secondsIn(duration) }),
    set: async (time) => change({ now: isoOf(time) }),
    freeze: async (time) => change({ now: isoOf(time), frozen: true }),
    unfreeze: () => change({ frozen: false }),
  };
}

export function snapshotControl(snapshots: SnapshotService): LocalSnapshots {
  return {
    save: (name) => snapshots.save(name),
    restore: (name) => snapshots.restore(name),
    delete: (name) => snapshots.delete(name),
    list: () => snapshots.list(),
  };
}

export function stateControl(archives: ArchiveService): LocalState {
  const load = async (path: string, mode: 'replace' | 'merge'): Promise<void> => {
    const file = await open(path);
    await archives.import(file.createReadStream(), mode).finally(() => file.close());
  };
  return {
    export: (file) => replaceFile(file, (destination) => archives.export(destination)),
    import: (file) => load(file, 'replace'),
    merge: (file) => load(file, 'merge'),
  };
}

export function faultControl(faults: FaultService): LocalFaults {
  return {
    add: (rule) => faults.add(rule),
    list: () => faults.list(),
    remove: (id) => faults.remove(id),
    clear: () => faults.clear(),
  };
}

export function iamControl(iam: IamService, logger: Logger): LocalIam {
  return {
    mode: async () => iam.read().mode,
    setMode: async (mode) => {
      await iam.change({ mode });
    },
    policy: async (principal, options) => {
      const { policy, warning } = await iam.policy({ principal, ...options });
      if (warning !== undefined) {
        logger.warn(warning);
      }
      return policy;
    },
    forgetPolicies: () => iam.forget(),
  };
}

export function auditControl(audit: AuditService): LocalAudit {
  return {
    query: (query) => audit.find(query),
    // Called off the request's own stack, so that a listener that throws cannot fail the request.
    subscribe: (listener, filter = {}) =>
      audit.follow(filter, { entry: (entry) => queueMicrotask(() => listener(entry)), end: () => undefined }),
  };
}

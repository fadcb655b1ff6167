import { AuditService } from '../admin/audit/audit.service.js';
import { WaitService } from '../admin/audit/wait.service.js';
import { ClockService } from '../admin/clock/clock.service.js';
import { FaultService } from '../admin/faults/fault.service.js';
import { clientVariables } from '../admin/health/endpoints.js';
import { IamService } from '../admin/iam/iam.service.js';
import { SettleService } from '../admin/settle/settle.service.js';
import { PeekService } from '../admin/sqs/peek.service.js';
import { ArchiveService } from '../admin/state/archive.service.js';
import { ResetService } from '../admin/state/reset.service.js';
import { SnapshotService } from '../admin/state/snapshot.service.js';
import { InProcessAgent } from '../apps/http/in-process-agent.js';
import { Instance } from '../apps/instance.js';
import { resolveEmbeddedSettings } from '../platform/config/resolve-settings.js';
import { Logger } from '../platform/index.js';
import { auditControl, clockControl, faultControl, iamControl, snapshotControl, stateControl } from './controls.js';
import { unlessTimersStall, watchingTimers } from './fake-timers.js';
import type { ClientConfig, LocalAws, LocalAwsOptions } from './local-aws.js';

function clientConfigOf({ endpoints, settings }: Instance, httpAgent: InProcessAgent | undefined): ClientConfig {
  const credentials = { accessKeyId: 'test', secretAccessKey: settings.rootSecret };
  const transport = httpAgent && { requestHandler: { httpAgent }, forcePathStyle: true };
  return { endpoint: endpoints.aws, region: settings.region, credentials, ...transport };
}

/** Starts an instance in this process: by default in memory, on free ports, logging only its own errors. */
export async function startLocalAws(options: LocalAwsOptions = {}): Promise<LocalAws> {
  const { listen = true, ...settings } = options;
  const httpAgent = listen ? undefined : new InProcessAgent();
  const instance = await unlessTimersStall(Instance.start(resolveEmbeddedSettings(settings), httpAgent));
  const close = async (): Promise<void> => {
    await unlessTimersStall(instance.close());
    httpAgent?.disconnect();
  };
  return {
    endpoints: instance.endpoints,
    // Fresh each time, as the SDK writes into the credentials it is given.
    get clientConfig() {
      return clientConfigOf(instance, httpAgent);
    },
    env: clientVariables(instance.endpoints, instance.settings),
    httpAgent,
    clock: watchingTimers(clockControl(instance.get(ClockService))),
    snapshots: watchingTimers(snapshotControl(instance.get(SnapshotService))),
    state: watchingTimers(stateControl(instance.get(ArchiveService))),
    faults: watchingTimers(faultControl(instance.get(FaultService))),
    audit: watchingTimers(auditControl(instance.get(AuditService))),
    iam: watchingTimers(iamControl(instance.get(IamService), instance.get(Logger))),
    waitFor: (expectation) => unlessTimersStall(instance.get(WaitService).waitFor(expectation)),
    settled: (settling) => unlessTimersStall(instance.get(SettleService).settle(settling)),
    peek: (queueUrl, peekOptions) => unlessTimersStall(instance.get(PeekService).peek({ queueUrl, ...peekOptions })),
    // A test runner passes its own context to `beforeEach(local.reset)`.
    reset: (resetting) => unlessTimersStall(instance.get(ResetService).reset({ accountId: resetting?.accountId })),
    close,
    // Jest's sandbox on Node 20 lacks the symbol; compilers then use this registered one.
    [Symbol.for('Symbol.asyncDispose')]: close,
    [Symbol.asyncDispose]: close,
  };
}

import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const WITNESS_WAIT_MS = 100;

/** Node does not say whether a signal was sent to the whole process group. This idle member of it dies if so. */
function startWitness(): { process: ChildProcess; died: Promise<boolean> } {
  const witness = spawn('cat', { stdio: ['pipe', 'ignore', 'ignore'] });
  return {
    process: witness,
    died: once(witness, 'exit').then(
      ([, signal]) => signal !== null,
      () => false,
    ),
  };
}

/**
 * Passes signals on to the child, but not those that it has had already, as Ctrl-C in a terminal: a second interrupt
 * makes Terraform exit at once. Returns the function to call once the child has ended.
 */
export function relaySignals(child: ChildProcess): () => void {
  if (process.platform === 'win32') {
    // There a console's signal reaches every process of it, and one that is passed on would kill.
    SIGNALS.forEach((signal) => process.on(signal, () => undefined));
    return () => undefined;
  }
  let witness = startWitness();
  let isOver = false;
  const relay = async (signal: NodeJS.Signals): Promise<void> => {
    const asked = witness;
    if (!(await Promise.race([asked.died, setTimeout(WITNESS_WAIT_MS, false)]))) {
      child.kill(signal);
      return;
    }
    witness = asked === witness && !isOver ? startWitness() : witness;
  };
  SIGNALS.forEach((signal) => process.on(signal, () => void relay(signal)));
  return () => {
    isOver = true;
    witness.process.stdin?.end();
  };
}

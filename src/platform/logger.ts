import { Injectable } from '@nestjs/common';
import { Config } from './config/config.js';
import type { LogLevel } from './config/options.js';
import { isoTime } from './iso-time.js';

const LEVELS: LogLevel[] = ['silent', 'error', 'info', 'debug'];
const PLAIN_ASCII = /^[ -~]*$/;
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Keeps users' text from forging a line or steering the terminal. */
export function printable(text: string): string {
  if (PLAIN_ASCII.test(text)) {
    return text;
  }
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

@Injectable()
export class Logger {
  private readonly threshold: number;
  private pending = '';

  constructor(config: Config) {
    this.threshold = LEVELS.indexOf(config.get('log', { infer: true }));
  }

  shows(level: LogLevel): boolean {
    return LEVELS.indexOf(level) <= this.threshold;
  }

  error(message: string, cause?: unknown): void {
    if (!this.shows('error')) {
      return;
    }
    const stack = cause instanceof Error ? (cause.stack?.split('\n') ?? []) : [];
    process.stderr.write(`${[message, ...stack].map(printable).join('\n  ')}\n`);
  }

  /** For what the user should know even where only errors are shown. */
  warn(message: string): void {
    this.error(`local-aws: ${message}`);
  }

  info(message: string): void {
    this.write('info', message);
  }

  debug(message: string): void {
    this.write('debug', message);
  }

  flush(): void {
    if (this.pending === '') {
      return;
    }
    process.stdout.write(this.pending);
    this.pending = '';
  }

  private write(level: LogLevel, message: string): void {
    if (!this.shows(level)) {
      return;
    }
    // Lines of one turn of the event loop share a system call.
    if (this.pending === '') {
      setImmediate(() => this.flush());
    }
    this.pending += `${isoTime(Date.now()).slice(11, 23)} ${printable(message)}\n`;
  }
}

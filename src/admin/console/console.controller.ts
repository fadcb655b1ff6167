import { Controller, Get, Header, Param, Res } from '@nestjs/common';
import type { Response } from 'express';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { AdminError } from '../admin-error.js';
import { HealthService } from '../health/health.service.js';
import type { ConsoleSettings } from './console-settings.js';

/** From the package's root, as this code runs at three depths: in either bundle, and unbundled under `npm run dev`. */
function consoleFolder(): string {
  return join(createRequire(import.meta.url).resolve('local-aws/package.json'), '../dist/console');
}

function contentSecurityPolicy(consulPort: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self' data:",
    `connect-src 'self' *:${consulPort}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

function sendFile(response: Response, path: string, cacheControl: string, refusal: string): Promise<void> {
  const headers = { 'cache-control': cacheControl, 'x-content-type-options': 'nosniff' };
  return new Promise((resolve, reject) => {
    response.sendFile(path, { root: consoleFolder(), headers }, (error?: Error) =>
      error ? reject(new AdminError(refusal, 404)) : resolve(),
    );
  });
}

/** Reads nothing from disk until a browser asks. */
@Controller('_local')
export class ConsoleController {
  constructor(private readonly health: HealthService) {}

  @Get('ui/settings.json')
  @Header('cache-control', 'no-store')
  async settings(): Promise<ConsoleSettings> {
    const { version, services } = await this.health.report();
    return { ...this.health.info(), version, services };
  }

  /** An asset's name holds the hash of its content. */
  @Get('ui/assets/:name')
  asset(@Param('name') name: string, @Res() response: Response): Promise<void> {
    return sendFile(response, `assets/${name}`, 'max-age=31536000, immutable', 'The console has no such file.');
  }

  /** Every other path is a deep link, which the page resolves. */
  @Get(['ui', 'ui/{*link}'])
  page(@Res() response: Response): Promise<void> {
    const consulPort = URL.parse(this.health.info().endpoints?.consul ?? '')?.port;
    response.setHeader('content-security-policy', contentSecurityPolicy(consulPort || '80'));
    return sendFile(response, 'index.html', 'no-cache', 'The console is not built. Run `npm run build`.');
  }
}

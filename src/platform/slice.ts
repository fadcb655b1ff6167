const SLICE_MS = 10;

/** How long one transaction of a long piece of work may go on before other requests get their turn. */
export class Slice {
  private readonly end = performance.now() + SLICE_MS;

  get isOver(): boolean {
    return performance.now() >= this.end;
  }
}

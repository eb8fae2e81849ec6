/** Hands out ids that differ: a name that is taken gets ` (2)`, ` (3)` and so on. */
export class UniqueIds {
  private readonly lastCount = new Map<string, number>();

  claim(name: string): string {
    let id = name;
    let count = this.lastCount.get(name) ?? 1;
    while (this.lastCount.has(id)) id = `${name} (${++count})`;
    this.lastCount.set(id, 1);
    this.lastCount.set(name, count);
    return id;
  }
}

import { identityOf } from './disk';
import { remember } from './maps';

/** Which paths lead to the same file. The file system is asked only when a question needs it. */
export class Links {
  private readonly pending = new Set<string>();
  private readonly identities = new Map<string, string>();
  private readonly paths = new Map<string, Set<string>>();

  /** Call it each time that a file is read, since a link can have changed. */
  note(path: string): void {
    this.pending.add(path);
  }

  /** The other paths, among those noted. */
  aliasesOf(path: string): string[] {
    for (const each of this.pending) {
      const identity = identityOf(each);
      this.paths.get(this.identities.get(each) ?? '')?.delete(each);
      this.identities.set(each, identity);
      remember(this.paths, identity, () => new Set<string>()).add(each);
    }
    this.pending.clear();
    return [...this.paths.get(this.identities.get(path) ?? identityOf(path)) ?? []].filter((each) => each !== path);
  }
}

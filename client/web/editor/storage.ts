/** What outlasts a reload: for this tab, or for all. Browsers may deny storage, or have no room left. */

export class Stored {
  constructor(private readonly key: string, private readonly area: "sessionStorage" | "localStorage") {}

  read(): string | undefined {
    try {
      return window[this.area].getItem(`vkvet.${this.key}`) ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** False if it could not be kept. */
  write(value: string): boolean {
    try {
      window[this.area].setItem(`vkvet.${this.key}`, value);
      return true;
    } catch {
      return false;
    }
  }
}

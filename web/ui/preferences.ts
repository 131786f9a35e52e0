interface Values {
  name: string;
  token: string;
  viewRadius: number;
  farReach: number;
  quality: string;
  renderScale: number;
  minimap: boolean;
  filters: object;
  settings: object;
  bindings: object;
  hints: object;
  chatHistory: string[];
}

/** What this device remembers. Where the browser forbids storage, it lasts as long as the page. */
export class Preferences {
  readonly #unsaved: Partial<Values> = {};

  get<Key extends keyof Values>(key: Key, fallback: Values[Key]): Values[Key] {
    try {
      const value = JSON.parse(localStorage.getItem(`hewn.${key}`) ?? "null");
      if (value?.constructor === fallback.constructor) return value;
    } catch {
      // Forbidden or damaged: the same as not saved.
    }
    return this.#unsaved[key] ?? fallback;
  }

  set<Key extends keyof Values>(key: Key, value: Values[Key]): void {
    try {
      localStorage.setItem(`hewn.${key}`, JSON.stringify(value));
    } catch {
      this.#unsaved[key] = value;
    }
  }
}

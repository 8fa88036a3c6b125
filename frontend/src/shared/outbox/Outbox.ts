import { ApiError } from "@/api/errors";
import { createStore } from "@/lib/store";

/** What the outbox needs of an entry. Browsers have stored this shape, so it must stay readable. */
export interface OutboxEntry {
  format: 1;
  id: string;
  /** Entries are sent in this order. */
  order: number;
  /** The id of the entry that this one takes back. */
  undoes?: string;
  /** Why the server refused it. The later entries of its queue wait until the user has chosen what to do. */
  obstacle?: { message: string };
}

export type NewEntry<Entry extends OutboxEntry> = Omit<Entry, "format" | "id" | "order" | "obstacle">;

/** How one kind of entry reaches the server. */
export interface Delivery<Entry extends OutboxEntry, Outcome> {
  /** Entries of one queue, such as a paper, wait for each other. */
  queueOf: (entry: Entry) => number;
  send: (entry: Entry) => Promise<Outcome>;
  /** Brings what is shown up to date before the entry goes. There is no outcome if another tab has dealt with it. */
  settle: (entry: Entry, outcome?: Outcome) => Promise<void>;
  /** What to keep of a refusal. */
  obstacleOf: (error: ApiError) => NonNullable<Entry["obstacle"]>;
}

export interface Contents<Entry> {
  entries: readonly Entry[];
  /** The last try failed, and another will follow. */
  stalled: boolean;
  /** The browser would not store some entry, which closing the page would therefore lose. */
  fragile: boolean;
}

const PAUSES = [500, 1000, 2000, 4000, 8000];
const WORTH_RETRYING = [0, 401, 408, 429];

/**
 * Keeps a user's actions until the server has them. Each has a storage key of its own, so two tabs never write over
 * each other. Both may send the same one: the server records an id once.
 */
export class Outbox<Entry extends OutboxEntry, Outcome = unknown> {
  readonly contents = createStore<Contents<Entry>>({ entries: [], stalled: false, fragile: false });
  readonly #prefix: string;
  readonly #storage: Storage;
  readonly #delivery: Delivery<Entry, Outcome>;
  readonly #entries = new Map<string, Entry>();
  readonly #unstored = new Set<string>();
  readonly #leaving = new Set<string>();
  #failures = 0;
  #timer?: ReturnType<typeof setTimeout>;
  #round?: Promise<void>;

  /** Each key that starts with `prefix` is read as an entry, so no outbox's prefix may start with another's. */
  constructor(prefix: string, storage: Storage, delivery: Delivery<Entry, Outcome>) {
    this.#prefix = prefix;
    this.#storage = storage;
    this.#delivery = delivery;
    this.reload();
  }

  add(draft: NewEntry<Entry>): Entry {
    const order = Math.max(Date.now(), (this.contents.get().entries.at(-1)?.order ?? 0) + 1);
    const entry = { ...draft, format: 1, id: newId(), order } as Entry;
    this.put(entry);
    return entry;
  }

  put(entry: Entry): void {
    this.#store(entry);
    void this.drain();
  }

  /** Gives an entry up, and with it the undo and redo that would have followed. */
  discard(id: string): void {
    const gone = new Set<string | undefined>([id]);
    for (const entry of this.contents.get().entries) {
      if (entry.id !== id && !gone.has(entry.undoes)) continue;
      gone.add(entry.id);
      this.#remove(entry.id);
    }
    void this.drain();
  }

  /** Takes in what other tabs have done to the storage. */
  reload(): void {
    const stored = new Map(this.#stored().map((entry) => [entry.id, entry]));
    for (const [id, entry] of stored) {
      if (!this.#unstored.has(id)) this.#entries.set(id, entry);
    }
    for (const [id, entry] of this.#entries) {
      if (!stored.has(id) && !this.#unstored.has(id) && !this.#leaving.has(id)) void this.#leave(entry);
    }
    this.#publish();
  }

  /** Sends all that can be sent now. */
  drain(): Promise<void> {
    clearTimeout(this.#timer);
    return (this.#round ??= this.#sendAll());
  }

  /** For work that must come after a queue's entries: sends them, and tells whether the server now has them all. */
  async flush(queue: number): Promise<boolean> {
    await this.drain();
    return !this.contents.get().entries.some((entry) => this.#delivery.queueOf(entry) === queue);
  }

  async #sendAll(): Promise<void> {
    await Promise.resolve(); // `drain` notes this round before it can end
    const failed = new Set<number>();
    for (let entry = this.#next(failed); entry; entry = this.#next(failed)) {
      const done = await this.#deliver(entry);
      if (!done) failed.add(this.#delivery.queueOf(entry));
    }
    this.#round = undefined;
    this.#failures = failed.size ? this.#failures + 1 : 0;
    if (failed.size) this.#timer = setTimeout(() => void this.drain(), PAUSES[this.#failures - 1] ?? PAUSES.at(-1));
    this.#publish();
  }

  #next(failed: Set<number>): Entry | undefined {
    const { entries } = this.contents.get();
    const { queueOf } = this.#delivery;
    const refused = entries.filter(({ obstacle }) => obstacle);
    const held = new Set([...failed, ...refused.map(queueOf)]);
    return entries.find((entry) => !held.has(queueOf(entry)) && !this.#leaving.has(entry.id));
  }

  /** False if it is worth trying again later. */
  async #deliver(entry: Entry): Promise<boolean> {
    try {
      await this.#leave(entry, await this.#delivery.send(entry));
      return true;
    } catch (error) {
      if (!(error instanceof ApiError) || error.status >= 500 || WORTH_RETRYING.includes(error.status)) return false;
      // Another tab may have heard the refusal first, and its user may have chosen already.
      if (this.#unstored.has(entry.id) || this.#storage.getItem(this.#prefix + entry.id) === JSON.stringify(entry)) {
        this.#store({ ...entry, obstacle: this.#delivery.obstacleOf(error) });
      } else this.reload();
      return true;
    }
  }

  async #leave(entry: Entry, outcome?: Outcome): Promise<void> {
    this.#leaving.add(entry.id);
    try {
      await this.#delivery.settle(entry, outcome);
    } finally {
      this.#remove(entry.id);
    }
  }

  #store(entry: Entry): void {
    this.#entries.set(entry.id, entry);
    try {
      this.#storage.setItem(this.#prefix + entry.id, JSON.stringify(entry));
      this.#unstored.delete(entry.id);
    } catch {
      this.#unstored.add(entry.id);
    }
    this.#publish();
  }

  #remove(id: string): void {
    this.#storage.removeItem(this.#prefix + id);
    for (const known of [this.#entries, this.#unstored, this.#leaving]) known.delete(id);
    this.#publish();
  }

  /** What is not an entry of this format is left where it is. */
  #stored(): Entry[] {
    const keys = Array.from({ length: this.#storage.length }, (_, at) => this.#storage.key(at) ?? "");
    return keys
      .filter((key) => key.startsWith(this.#prefix))
      .flatMap((key) => {
        try {
          const entry = JSON.parse(this.#storage.getItem(key) ?? "") as Entry;
          return entry.format === 1 ? [entry] : [];
        } catch {
          return [];
        }
      });
  }

  #publish(): void {
    const entries = [...this.#entries.values()].sort((a, b) => a.order - b.order || a.id.localeCompare(b.id));
    this.contents.set({ entries, stalled: entries.length > 0 && this.#failures > 0, fragile: this.#unstored.size > 0 });
  }
}

/** `crypto.randomUUID` is missing over plain HTTP, as on an intranet. */
export function newId(): string {
  const hex = Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0"));
  return hex.join("").replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

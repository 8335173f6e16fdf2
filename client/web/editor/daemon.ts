/** The daemon as the editor sees it: whether it answers, and which of its answers still count. */
import {Client, ProblemError, UnreachableError, type Problem} from "vkvet-client";
import {byId, part} from "./dom";
import {Stored} from "./storage";
import {messageOf} from "./words";

/** A problem is one with what was sent. With neither, the trouble is the daemon's, and the banner shows it. */
export interface Outcome<T> {
  value?: T;
  problem?: Problem;
}

type Call<T> = (client: Client, options: {signal?: AbortSignal}) => Promise<T>;

const LONGEST_WAIT = 8;

export class Daemon {
  private readonly token = new Stored("token", "sessionStorage");
  private client = this.connect(this.token.read());
  private wait = 0.5;
  private timer?: number;

  /** `retry` asks again for all that the page shows. */
  constructor(private readonly retry: () => void) {
    const field = byId("token", HTMLInputElement);
    part("token-form").addEventListener("submit", event => {
      event.preventDefault();
      this.token.write(field.value.trim());
      this.client = this.connect(field.value.trim());
      field.value = "";
      retry();
    });
  }

  async ask<T>(call: Call<T>, signal?: AbortSignal): Promise<Outcome<T>> {
    try {
      const value = await call(this.client, {signal});
      this.recover();
      return {value};
    } catch (error) {
      if (signal?.aborted) return {};
      if (!(error instanceof ProblemError && [400, 413, 415, 422].includes(error.problem.status))) {
        this.complain(error);
        return {};
      }
      this.recover();
      return {problem: error.problem};
    }
  }

  /** Not through ask(): it needs no token, so it says nothing of whether the daemon will answer the rest. */
  schema(): Promise<object | undefined> {
    return this.client.schema().catch(() => undefined);
  }

  private connect(token?: string): Client {
    return new Client(new URL(".", location.href), {token});
  }

  private recover(): void {
    this.wait = 0.5;
    this.show();
  }

  private complain(error: unknown): void {
    const refusal = error instanceof ProblemError ? error : undefined, status = refusal?.problem.status;
    if (status === 401) {
      this.show(this.token.read() ? "The daemon did not accept that token." : "The daemon wants a token.", true);
    } else if (status === 403) {
      this.show(`The daemon refuses this page. ${messageOf(error)}`);
    } else {
      const isBusy = status === 429 || status === 503;
      const cause = error instanceof UnreachableError ? "is away" : isBusy ? "is busy" : "failed";
      this.show(`The daemon ${cause}. ${messageOf(error)} Your text is kept, and the editor keeps trying.`);
      this.retryLater(refusal?.retryAfter);
    }
  }

  private retryLater(seconds?: number): void {
    this.timer ??= window.setTimeout(() => {
      this.timer = undefined;
      this.wait = Math.min(2 * this.wait, LONGEST_WAIT);
      this.retry();
    }, 1000 * Math.max(seconds ?? 0, this.wait));
  }

  private show(trouble?: string, wantsToken = false): void {
    part("banner").hidden = trouble === undefined;
    part("token-form").hidden = !wantsToken;
    if (part("trouble").textContent !== (trouble ?? "")) part("trouble").textContent = trouble ?? "";
    document.body.classList.toggle("in-trouble", trouble !== undefined);
  }
}

/**
 * Requests that replace one another: a reply is dropped once a later one has come. Of those under way, the oldest and
 * the newest are kept, so that a slow daemon still shows progress during a drag, and then its end.
 */
export class Channel {
  private pending: AbortController[] = [];

  constructor(private readonly daemon: Daemon) {}

  /** Undefined if it was overtaken. */
  async ask<T>(call: Call<T>): Promise<Outcome<T> | undefined> {
    const own = new AbortController();
    this.abort(1, Infinity);
    this.pending.push(own);
    const outcome = await this.daemon.ask(call, own.signal);
    if (own.signal.aborted) return undefined;
    this.abort(0, this.pending.indexOf(own) + 1);
    return outcome;
  }

  cancel(): void {
    this.abort(0, Infinity);
  }

  private abort(start: number, count: number): void {
    for (const controller of this.pending.splice(start, count)) controller.abort();
  }
}

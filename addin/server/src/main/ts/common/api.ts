/** A request that the server refused or did not answer. The message is for the user. */
export class Failure extends Error {
  /** The HTTP status, or 0 if there was no reply. */
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export interface Job<T> {
  id: string;
  state: "queued" | "running" | "done";
  progress: number;
  result?: T;
}

interface Options {
  method?: "DELETE";
  /** A text is sent as JSON. */
  body?: string | Blob;
  signal?: AbortSignal;
  /** Lets the request outlive the page. */
  keepalive?: boolean;
}

/** How long a request is tried again while the server's queue is full. */
const PATIENCE_MILLISECONDS = 30 * 60_000;

/** The server that this page came from. Each page is a client of its own, with its own reasons and jobs. */
export class Api {
  private readonly client = [...crypto.getRandomValues(new Uint32Array(4))]
    .map((part) => part.toString(36))
    .join("-");
  private token = "";

  /** Called when the server has turned the token down. */
  onSignedOut = () => {};

  /** Takes where the token is kept. That is never the workbook, which travels. */
  constructor(
    private readonly storage: () => Storage,
    private readonly key: () => string,
    private readonly howToSignIn: string,
  ) {}

  get isSignedIn(): boolean {
    return this.currentToken() !== "";
  }

  private currentToken(): string {
    try {
      return this.storage().getItem(this.key()) ?? this.token;
    } catch {
      // A browser may forbid storage in a frame. The token then lasts as long as the page.
      return this.token;
    }
  }

  private keep(token: string): void {
    try {
      this.storage().setItem(this.key(), token);
    } catch {
      this.token = token;
    }
  }

  /** Keeps a token, if the server accepts it. */
  async signIn(token: string): Promise<void> {
    if (!/^[!-~]+$/.test(token))
      throw new Failure("Paste the token alone, with no space in it.", 401);
    const reply = await this.attempt("/v1/call", { body: '{"calls":[]}' }, token);
    if (reply.status === 401) throw new Failure("That is not this server's token.", 401);
    if (!reply.ok) throw await this.refusal(reply);
    this.keep(token);
  }

  signOut(): void {
    this.keep("");
  }

  async json<T>(path: string, options: Options = {}): Promise<T> {
    const reply = await this.send(path, options);
    try {
      return (await reply.json()) as T;
    } catch {
      throw new Failure("The reply of Halley's server was cut short.", 0);
    }
  }

  async send(path: string, options: Options = {}): Promise<Response> {
    for (const start = Date.now(); ; ) {
      if (!this.isSignedIn) throw new Failure(this.howToSignIn, 401);
      const reply = await this.attempt(path, options, this.currentToken());
      if (reply.ok) return reply;
      if (reply.status !== 429 || Date.now() - start > PATIENCE_MILLISECONDS)
        throw await this.refusal(reply);
      await pause(1000 * (Number(reply.headers.get("Retry-After")) || 1));
    }
  }

  private async attempt(path: string, options: Options, token: string): Promise<Response> {
    const headers = {
      Authorization: `Bearer ${token}`,
      "Halley-Client": this.client,
      "Content-Type":
        options.body instanceof Blob ? "application/octet-stream" : "application/json",
    };
    try {
      return await fetch(path, {
        method: options.body === undefined ? "GET" : "POST",
        ...options,
        headers,
      });
    } catch {
      throw new Failure(
        `Halley's server at ${location.origin} does not answer. Start it, then calculate again.`,
        0,
      );
    }
  }

  private async refusal(reply: Response): Promise<Failure> {
    if (reply.status === 401) {
      this.signOut();
      this.onSignedOut();
      return new Failure(`The server no longer accepts the token. ${this.howToSignIn}`, 401);
    }
    // A proxy answers in HTML.
    const said: { message?: string } = await reply.json().catch(() => ({}));
    return new Failure(
      said.message ?? `Halley's server answered with the status ${reply.status}.`,
      reply.status,
    );
  }
}

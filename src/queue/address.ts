import type { RedisOptions } from "ioredis";
import { InputError } from "../model/errors.ts";

/** Where a Redis is. */
export interface Address {
  /** The URL without user or password, which is all that is ever printed. */
  label: string;
  options: Pick<RedisOptions, "host" | "port" | "db" | "username" | "password" | "tls">;
}

const DEFAULT_PORT = 6379;

/** Reads a Redis URL. A malformed one is never quoted, since any part may be a password. */
export function parseAddress(text: string): Address {
  const url = URL.parse(text.trim());
  if (url === null || !["redis:", "rediss:"].includes(url.protocol) || url.hostname === "") {
    throw malformed("it has no redis:// or rediss://, no host, or a bad port");
  }
  if (!/^\/?\d{0,9}$/.test(url.pathname) || url.search !== "" || url.hash !== "") {
    throw malformed("only a database number may follow the host");
  }
  const host = url.hostname.replace(/^\[(.*)\]$/, "$1");
  const isName = !/^[\d.]+$|:/.test(host);
  return {
    label: `${url.protocol}//${url.host}${url.pathname}`,
    options: {
      host,
      port: url.port === "" ? DEFAULT_PORT : Number(url.port),
      db: Number(url.pathname.slice(1)),
      username: unescaped(url.username),
      password: unescaped(url.password),
      tls: url.protocol === "rediss:" ? { servername: isName ? host : undefined } : undefined,
    },
  };
}

function unescaped(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    throw malformed("a % in the user or password must be written %25");
  }
}

function malformed(cause: string): InputError {
  return new InputError(
    `the Redis URL is malformed: ${cause}. Write redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE], ` +
      "with any @, /, ?, # or % in the password percent-encoded",
  );
}

/** `qmc serve`: hosts the built add-in for Excel on this machine, over HTTPS. */
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import type { RequestListener } from "node:http";
import { type Server, type ServerOptions, createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { parseArgs } from "node:util";
import sirv from "sirv";

const LOOPBACK = "127.0.0.1";
const DEFAULT_PORT = "3000";
/** Beside dist/node, where this file is bundled. */
const ADDIN = join(__dirname, "../addin");
const MANIFEST = join(ADDIN, "manifest.xml");
/** The files that hold the add-in's own address. */
const ADDRESSED = new Map([
  ["/manifest.xml", "application/xml"],
  ["/functions.json", "application/json"],
]);

const USAGE = `Usage: qmc serve [--port N] [--cert FILE --key FILE]

Hosts the add-in for Excel at https://localhost:${DEFAULT_PORT}, for this machine only.

  --port N      Listen on another port; 0 takes any free one.
  --cert FILE   Use your own PEM certificate for localhost,
  --key FILE    and its private key.

Without --cert, Microsoft's office-addin-dev-certs makes a certificate and asks the system
to trust it, which may prompt for your password.`;

function portOf(text: string): number {
  if (/^\d+$/.test(text.trim()) && Number(text) <= 65535) return Number(text);
  throw new Error(`--port is "${text}". Give a whole number up to 65535.`);
}

function explained(what: string, error: unknown, advice: string): Error {
  return new Error(`${what}: ${(error as Error).message}\n${advice}`, { cause: error });
}

async function secureServer(cert?: string, key?: string): Promise<Server> {
  if (cert === undefined && key === undefined) return createServer(await developerCertificate());
  if (!cert || !key) throw new Error("Give --cert and --key together, or neither.");
  try {
    return createServer({ cert: readFileSync(cert), key: readFileSync(key) });
  } catch (error) {
    throw explained("Cannot use --cert and --key", error, "Give a PEM certificate and its key.");
  }
}

async function developerCertificate(): Promise<ServerOptions> {
  try {
    // Loaded only now, so that pricing from the command line never pays for it.
    const { getHttpsServerOptions } = await import("office-addin-dev-certs");
    return await getHttpsServerOptions();
  } catch (error) {
    throw explained("Cannot set up a certificate", error, "Give your own with --cert and --key.");
  }
}

function builtAddress(): string {
  const page = /<SourceLocation DefaultValue="([^"]*)taskpane\.html"/;
  const address = existsSync(MANIFEST) && page.exec(readFileSync(MANIFEST, "utf8"))?.[1];
  if (!address) throw new Error(`There is no built add-in in ${ADDIN}. Run "npm run build".`);
  return address;
}

function addinFiles(built: string, address: string): RequestListener {
  const files = sirv(ADDIN, {
    dev: true,
    etag: true,
    setHeaders(response, path) {
      // Office may drop a ribbon icon that it is not allowed to cache.
      if (path.startsWith("/icons/")) response.setHeader("Cache-Control", "max-age=86400");
    },
  });
  return (request, response) => {
    // Excel on the web fetches functions.json from its own origin.
    response.setHeader("Access-Control-Allow-Origin", "*");
    const [path] = (request.url ?? "").split("?");
    const type = ADDRESSED.get(path);
    if (path === "/") response.writeHead(302, { Location: "/help/index.html" }).end();
    else if (type && existsSync(join(ADDIN, path))) {
      const text = readFileSync(join(ADDIN, path), "utf8").replaceAll(built, address);
      response.writeHead(200, { "Content-Type": type, "Cache-Control": "no-cache" }).end(text);
    } else files(request, response);
  };
}

function instructions(built: string, address: string): string {
  const manifest = built === address ? MANIFEST : `${address}manifest.xml (save it as a file)`;
  return `Serving the add-in at ${address} until you press Ctrl+C.

Its manifest is ${manifest}

To sideload it:
  Windows  Put the manifest in a shared folder, and add the share under File > Options >
           Trust Center > Trust Center Settings > Trusted Add-in Catalogs, with Show in Menu.
           Restart Excel and choose Home > Add-ins > Advanced > Shared Folder.
  Mac      Copy the manifest to ~/Library/Containers/com.microsoft.Excel/Data/Documents/wef,
           restart Excel and choose Home > Add-ins.
  Web      Choose Home > Add-ins > More Settings > Upload My Add-in.

Then type =QMC.ASIAN(100,100,4%,30%,1,12) in a cell.`;
}

/** Resolves once it is listening. Rejects with a message fit to print. */
export async function serve(args: string[]): Promise<void> {
  const { values } = parseArgs({
    args,
    options: {
      port: { type: "string", default: DEFAULT_PORT },
      cert: { type: "string" },
      key: { type: "string" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) return console.log(USAGE);
  const port = portOf(values.port);
  const built = builtAddress();
  const server = await secureServer(values.cert, values.key);
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    throw explained(`Cannot listen on port ${port}`, error, "Choose another with --port.");
  }
  const address = `https://localhost:${(server.address() as AddressInfo).port}/`;
  server.on("request", addinFiles(built, address));
  console.log(instructions(built, address));
}

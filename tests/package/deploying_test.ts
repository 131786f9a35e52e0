// The examples of the manual, in the programs that they are for. A test is skipped if its program is not on PATH.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { existsSync, globSync } from "node:fs";
import https from "node:https";
import { delimiter, join } from "node:path";
import { MAX_FILE_BYTES } from "../../common/binary/inflate.ts";
import { PROJECT_ROOT } from "../../server/build/cache.ts";
import { createCertificate } from "../../server/net/certificate.ts";
import { joinGame, launchBrowser, PLAIN_HOST } from "../support/browser.ts";
import { FLAT, scratch, spawnServer, TOKEN, until } from "../support/server.ts";

const MANUAL = globSync("docs/{deploying,hosting}.md", { cwd: PROJECT_ROOT })
  .map((page) => Deno.readTextFileSync(join(PROJECT_ROOT, page))).join("\n");

function example(language, sign) {
  return [...MANUAL.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))].map(([, code]) => code)
    .find((code) => sign.test(code));
}

function needs(program) {
  return { ignore: !Deno.env.get("PATH").split(delimiter).some((folder) => existsSync(join(folder, program))) };
}

function freePorts(count) {
  const listeners = Array.from({ length: count }, () => Deno.listen({ hostname: "127.0.0.1", port: 0 }));
  return listeners.map((listener) => (listener.close(), listener.addr.port));
}

/** Each gives the config and the arguments that keep its program on loopback, in one folder, with our certificate. */
const PROXIES = {
  nginx(folder, port, prefix) {
    const site = example("nginx", /proxy_pass/).replace("location /hewn/", `location ${prefix}`)
      .replace("listen 443", `listen 127.0.0.1:${port}`).replace(/listen \[::\].*/, "")
      .replace(/\/etc\/letsencrypt\/live\/example.com/g, folder);
    const paths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((use) =>
      `${use}_temp_path ${folder}/${use};`
    );
    return {
      config: `daemon off; master_process off; pid ${folder}/pid; error_log stderr; events {}
        http { access_log off; ${paths.join(" ")}\n${site}}`,
      args: ["-e", "stderr", "-c", `${folder}/proxy.conf`],
    };
  },
  caddy(folder, port, prefix) {
    const site = example("caddyfile", prefix === "/" ? /{\s+reverse_proxy \S+\s}\s$/ : /handle_path/)
      .replace(/^example.com {/, `$&\nbind 127.0.0.1\ntls ${folder}/fullchain.pem ${folder}/privkey.pem`);
    return {
      config: `{\nadmin off\nauto_https off\nskip_install_trust\nocsp_stapling off\nhttps_port ${port}\n}\n${
        site.replace("example.com", "https://$&")
      }`,
      args: ["run", "--adapter", "caddyfile", "--config", `${folder}/proxy.conf`],
    };
  },
};

/** From another loopback address than the proxy's own, so that the two can be told apart. */
function ask(port, path, { body, ...options } = {}) {
  const { promise, resolve, reject } = Promise.withResolvers();
  const from = { host: "127.0.0.1", localAddress: "127.0.0.2", servername: PLAIN_HOST, rejectUnauthorized: false };
  const headers = { Host: `${PLAIN_HOST}:${port}`, ...options.headers };
  https.request({ ...from, ...options, port, path, headers, agent: false }, (response) => {
    let text = "";
    response.on("data", (data) => text += data).on("end", () => {
      resolve({ status: response.statusCode, text });
    });
  }).on("error", reject).end(body);
  return promise;
}

async function deploy(program, prefix) {
  await using stack = new AsyncDisposableStack();
  const folder = stack.use(scratch()), [inner, port] = freePorts(2), { cert, key } = createCertificate(PLAIN_HOST);
  const { config, args } = PROXIES[program](folder.path, port, prefix), url = `https://${PLAIN_HOST}:${port}${prefix}`;
  folder.write({
    "fullchain.pem": cert,
    "privkey.pem": key,
    "proxy.conf": config.replaceAll("example.com", PLAIN_HOST).replace("127.0.0.1:8000", `127.0.0.1:${inner}`),
    "hewn.jsonc": example("json", /"proxies"/).replace("https://example.com/hewn/", url),
  });
  const server = stack.use(spawnServer(folder, [...FLAT, "--port", String(inner)]));
  const proxy = new Deno.Command(program, {
    args,
    env: { HOME: folder.path, XDG_CONFIG_HOME: folder.path, XDG_DATA_HOME: folder.path },
    stdout: "null",
    stderr: "piped",
  }).spawn();
  let complaints;
  const ended = proxy.stderr.text().then((text) => (complaints = text, proxy.status));
  stack.defer(() => (complaints ?? proxy.kill("SIGKILL"), ended));
  await until(async () => {
    assert(complaints === undefined && !server.hasEnded, `${complaints}\n${server.output}`);
    return (await ask(port, `${prefix}healthz`).catch(() => ({}))).status === 200;
  }, 120_000);
  return Object.assign(stack.move(), { server, port, url });
}

async function assertForwards({ server, port, url }, prefix) {
  await until(() => server.output.includes(`${url}#admin=`));
  const command = (token, headers) =>
    ask(port, `${prefix}api/command`, {
      method: "POST",
      headers: { Authorization: `Bearer ${token}`, ...headers },
      body: JSON.stringify({ command: "getblock 0 9 0" }),
    });
  assertEquals(JSON.parse((await command(TOKEN)).text), { ok: true, output: ["air"] });
  await command("wrong", { "X-Forwarded-For": "127.0.0.3" });
  await until(() => server.output.includes("wrong admin token"));
  assertStringIncludes(server.output, "from 127.0.0.2");
}

for (const program of Object.keys(PROXIES)) {
  Deno.test(`the ${program} example serves a whole site`, needs(program), async () => {
    await using site = await deploy(program, "/");
    await assertForwards(site, "/");
  });

  Deno.test(`a browser plays and uploads through ${program}, under a sub-path`, needs(program), async () => {
    await using site = await deploy(program, "/hewn/"), browser = await launchBrowser();
    await assertForwards(site, "/hewn/");
    const [admin] = site.server.output.match(/#admin=\w+/), withoutSlash = site.url.slice(0, -1);
    const page = await joinGame(browser, withoutSlash + admin, "Ada", { ignoreHTTPSErrors: true });
    assertEquals([page.url().split("#")[0], page.errors], [site.url, []]);

    const answer = page.waitForResponse(/api\/import/),
      dataTransfer = await page.evaluateHandle((size) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(size)], "zeros.vox"));
        return transfer;
      }, MAX_FILE_BYTES);
    await page.dispatchEvent("#view", "drop", { dataTransfer });
    // Hewn says that it is no model only once it has read all of it.
    assertEquals((await answer).status(), 422);
  });
}

Deno.test("systemd finds no fault in the unit", needs("systemd-analyze"), async () => {
  using folder = scratch({ "hewn.service": example("ini", /ExecStart/).replace("/usr/local/bin/hewn", "/bin/true") });
  const args = ["verify", join(folder.path, "hewn.service")];
  const { success, stderr } = await new Deno.Command("systemd-analyze", { args }).output();
  const faults = new TextDecoder().decode(stderr).split("\n").filter((line) => line.includes("hewn.service"));
  assertEquals([success, faults], [true, []]);
});

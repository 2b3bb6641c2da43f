// Firefox and WebKit as Debian builds them, which Playwright cannot drive. Both take WebDriver's commands.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** The first value that `attempt` gives without throwing. */
export async function until(attempt) {
  for (const end = Date.now() + 90_000; ; await sleep(100)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

/** Starts a program in a group of its own, and returns what ends all of that. */
async function started(program, words, home) {
  const env = { ...process.env, HOME: home, TMPDIR: home, WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  const child = spawn(program, words, { env, detached: true, stdio: "ignore" });
  await once(child, "spawn");
  const ended = once(child, "exit");
  return () => {
    process.kill(-child.pid);
    return ended;
  };
}

/** Through Marionette, whose messages are a length, a colon and JSON. */
export async function firefox(folder) {
  const home = mkdtempSync(join(folder, "firefox-"));
  writeFileSync(
    join(home, "user.js"),
    'user_pref("marionette.port", 0);\nuser_pref("network.dns.disabled", true);\n',
  );
  const stop = await started(
    "firefox-esr",
    ["--headless", "--marionette", "--no-remote", "--profile", home],
    home,
  );
  const waiting = new Map();
  let [socket, rest, count] = [undefined, Buffer.alloc(0), 0];
  const send = (name, parameters) =>
    new Promise((resolve, reject) => {
      const json = JSON.stringify([0, ++count, `WebDriver:${name}`, parameters]);
      waiting.set(count, (error, answer) =>
        error ? reject(new Error(error.message)) : resolve(answer?.value),
      );
      socket.write(`${Buffer.byteLength(json)}:${json}`);
    });
  const take = (data) => {
    rest = Buffer.concat([rest, data]);
    for (let colon = rest.indexOf(":"); colon > 0; colon = rest.indexOf(":")) {
      const end = colon + 1 + Number(rest.subarray(0, colon).toString());
      if (rest.length < end) break;
      const message = JSON.parse(rest.subarray(colon + 1, end));
      rest = rest.subarray(end);
      waiting.get(message[1])?.(message[2], message[3]);
    }
  };
  return {
    stop,
    async begin() {
      socket = await until(() =>
        connect(
          Number(readFileSync(join(home, "MarionetteActivePort"), "utf8")) || Number.NaN,
          "127.0.0.1",
        ),
      );
      socket
        .on("data", take)
        .on("error", () => {})
        .unref();
      await once(socket, "data");
      await send("NewSession", {});
    },
    go: (url) => send("Navigate", { url }),
    run: (script, ...args) => send("ExecuteScript", { script, args }),
    find: async (value) => Object.values(await send("FindElement", { using: "xpath", value }))[0],
    click: (id) => send("ElementClick", { id }),
    type: (id, text) => send("ElementSendKeys", { id, text }),
  };
}

export async function webkit(folder) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const home = mkdtempSync(join(folder, "webkit-"));
  const stop = await started(
    "xvfb-run",
    ["--auto-servernum", "WebKitWebDriver", `--port=${port}`],
    home,
  );
  let base = `http://127.0.0.1:${port}/session`;
  const send = async (path, body) => {
    const answer = await fetch(base + path, { method: "POST", body: JSON.stringify(body) });
    const { value } = await answer.json();
    if (!answer.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  return {
    stop,
    async begin() {
      base += `/${(await until(() => send("", { capabilities: {} }))).sessionId}`;
    },
    go: (url) => send("/url", { url }),
    run: (script, ...args) => send("/execute/sync", { script, args }),
    find: async (value) => Object.values(await send("/element", { using: "xpath", value }))[0],
    click: (id) => send(`/element/${id}/click`, {}),
    type: (id, text) => send(`/element/${id}/value`, { text }),
  };
}

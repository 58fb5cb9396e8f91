import type { Host } from "tend";

export async function sync({ assert, config, defer, file, pkg, platform, query, svc }: Host): Promise<void> {
  const dir = config("nginx.dir");
  await pkg.install("nginx");
  if (config("nginx.pages")) await file.tree(config("nginx.root"), config("nginx.pages"));

  const names = config.list("nginx.server_name").join(" ") || platform.fqdn;
  const ipv6 = platform.addresses.some((address) => address.includes(":")) ? "" : "# ";
  await file.template(`${dir}/conf.d/tend-site.conf`, "site.conf", {
    vars: { names, ipv6 },
    reload: "nginx",
  });
  if (!config.bool("nginx.has_conf_d")) {
    await file.line(`${dir}/nginx.conf`, `    include ${dir}/conf.d/tend-site.conf;`, {
      after: /^\s*http\s*\{/,
      reload: "nginx",
    });
  }

  // nginx cannot check one file alone. If this handler throws, all files roll back before nginx is notified.
  defer("check the configuration", async () => {
    const { ok, skipped, stderr } = await query(["nginx", "-t"]);
    assert(ok || skipped, stderr);
  });
  await svc.enable("nginx");
  await svc.start("nginx");
}

// A reload succeeds even if another program has the port, but the next restart would not.
export async function verify({ assert, config, platform, query, wait }: Host): Promise<void> {
  const port = config("nginx.port");
  const listeners = platform.os === "linux"
    ? ["ss", "-ltnp", `sport = :${port}`]
    : ["sockstat", "-l", "-p", port];
  await wait.port(Number(port), { timeout: 10 });
  const { ok, stdout } = await query(listeners);
  assert(!ok || stdout.includes("nginx"), `another program listens on port ${port}:\n${stdout}`);
}

import type { System } from "../system/system.ts";

/** For each init: what it leaves behind while it runs, and what shows that it is installed. */
const INITS: Record<string, { running: string[]; installed: string[] }> = {
  systemd: {
    running: ["/run/systemd/system"],
    installed: ["/lib/systemd/systemd", "/usr/lib/systemd/systemd"],
  },
  openrc: { running: ["/run/openrc/softlevel"], installed: ["/sbin/openrc-run"] },
  runit: { running: ["/run/runit.stopit", "/run/runit/stopit"], installed: ["/etc/runit/2"] },
  sysv: { running: ["/run/initctl"], installed: ["/usr/sbin/update-rc.d"] },
};

export function runningInit(system: System): string {
  return Object.keys(INITS).find((name) => has(system, INITS[name]?.running) && !isChroot(system)) ?? "none";
}

/** Whether an init that was detected or chosen by hand can start services. Only these two need to have booted. */
export function isBooted(system: System, name: string): boolean {
  if (!system.live || name === "none" || isChroot(system)) return false;
  return !["systemd", "openrc"].includes(name) || has(system, INITS[name]?.running);
}

/** The init that an image will boot. Debian keeps systemd installed beside the others, so /sbin/init decides. */
export function installedInit(system: System): string | undefined {
  const program = system.resolve("/sbin/init");
  const systemd = program.endsWith("/systemd") || !system.stat(program);
  return Object.keys(INITS).find((name) =>
    (systemd || name !== "systemd") && has(system, INITS[name]?.installed)
  );
}

/** A chroot may have the host's /run, and with it the marks of an init that knows nothing of its files. */
function isChroot(host: System): boolean {
  const system = host.base ?? host;
  try {
    return Deno.build.os === "linux" && system.stat("/proc/1/root/.")?.stamp !== system.stat("/")?.stamp;
  } catch {
    return false; // Only root may look.
  }
}

function has(system: System, paths: string[] = []): boolean {
  return paths.some((path) => system.stat(path));
}

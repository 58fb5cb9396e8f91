import type { System } from "../system/system.ts";

/** An init system is running, or is installed, if any of these paths exists. */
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
  const name = Object.keys(INITS).find((name) => anyExists(system, INITS[name]?.running));
  return name && !isChroot(system) ? name : "none";
}

/** Checks that an init can start services. Only systemd and OpenRC need to have booted the host for that. */
export function isBooted(system: System, name: string): boolean {
  if (!system.live || name === "none" || isChroot(system)) return false;
  return !["systemd", "openrc"].includes(name) || anyExists(system, INITS[name]?.running);
}

/** Finds the init that an image will boot. /sbin/init decides, as Debian keeps systemd beside the others. */
export function installedInit(system: System): string | undefined {
  const program = system.resolve("/sbin/init");
  const mayBeSystemd = program.endsWith("/systemd") || !system.stat(program);
  const candidates = Object.keys(INITS).filter((name) => mayBeSystemd || name !== "systemd");
  return candidates.find((name) => anyExists(system, INITS[name]?.installed));
}

/** A chroot may have the host's /run, which shows a running init that knows nothing of the chroot's files. */
function isChroot(host: System): boolean {
  const system = host.base ?? host;
  try {
    return Deno.build.os === "linux" && system.stat("/proc/1/root/.")?.stamp !== system.stat("/")?.stamp;
  } catch {
    return false; // Only root may look at /proc/1/root.
  }
}

function anyExists(system: System, paths: string[] = []): boolean {
  return paths.some((path) => system.stat(path));
}

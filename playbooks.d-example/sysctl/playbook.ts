import type { Config, Host } from "tend";

export async function sync({ config, file, pkg, query, run }: Host): Promise<void> {
  await pkg.install("sysctl");
  for (const [key, value] of readSettings(config)) {
    await file.ini(config("kernel.file"), "", key, value);
    // tend records an undo each time the command runs, so a revert ends at the kernel's original value.
    const old = spaced((await query(["sysctl", "-n", key])).stdout);
    await run(["sysctl", "-w", `${key}=${value}`], {
      name: key,
      unless: ["test", old, "=", value],
      undo: ["sysctl", "-w", `${key}=${old}`],
    });
  }
}

// Some versions of sysctl exit with 0 when the kernel refuses a value.
export async function verify({ assert, config, query }: Host): Promise<void> {
  for (const [key, value] of readSettings(config)) {
    const now = spaced((await query(["sysctl", "-n", key])).stdout);
    assert(now === value, `the kernel has "${now}" for ${key}, not "${value}"`);
  }
}

function readSettings(config: Config): [key: string, value: string][] {
  return Object.entries(config.under("sysctl")).flatMap(([key, value]) =>
    value ? [[key, spaced(value)]] : []
  );
}

/** Normalises whitespace, because Linux separates the numbers of a list with tabs. */
function spaced(value: string): string {
  return value.trim().replace(/\s+/g, " ");
}

import type { Daemon } from "./daemon.ts";
import type { Obstacle, Settings } from "./login_rules.ts";
import type { ConfigFiles } from "./sshd_config.ts";

/** How far an account gets. `rule` is a sudo rule that asks for a password which the account seems to lack. */
export const REACH = { nowhere: 0, login: 1, rule: 2, root: 3 } as const;

export interface Way {
  name: string;
  reach: number;
  obstacle?: Obstacle;
  /** Its settings, for each kind of connection. */
  settings: readonly Settings[];
  keyFiles: readonly string[];
}

/** Who can get into the host at one moment. */
export interface Survey {
  daemon: Daemon;
  files: ConfigFiles;
  ways: readonly Way[];
}

export interface Lockout {
  /** The accounts that were the way in, as they were before the run. */
  lost: readonly Way[];
  problem: string;
}

const SHOWN_ACCOUNTS = 3;

/** Compares a run's end with its start. */
export function findLockout(before: Survey, after: Survey, unattended: boolean): Lockout | undefined {
  const now = ({ name }: Way): Way | undefined => after.ways.find((it) => it.name === name);
  function describe(lost: Way[], outcome: string): Lockout {
    const reasons = lost.slice(0, SHOWN_ACCOUNTS).map((way) => {
      const { obstacle, reach } = now(way) ?? { obstacle: { text: "it is gone" } };
      const rule = reach === REACH.rule ? "it has no password for sudo" : "no sudo rule lets it become root";
      return `${way.name}: ${obstacle?.text ?? rule}`;
    });
    if (lost.length > SHOWN_ACCOUNTS) reasons.push(`and ${lost.length - SHOWN_ACCOUNTS} more`);
    return { lost, problem: `${outcome} (${reasons.join("; ")})` };
  }

  const logins = before.ways.filter(({ reach }) => reach >= REACH.login);
  const [best, bestNow] = [bestReach(before), bestReach(after)];
  // Where nobody is known to reach root, any login may be the way there, as through su.
  if (unattended && bestNow < best && (best > REACH.login || before.daemon.running)) {
    const outcome = best > REACH.login ? "nobody could reach root" : "nobody could log in";
    return describe(logins.filter(({ reach }) => reach === best), outcome);
  }
  if (!before.daemon.running || logins.some((it) => now(it)?.reach)) return undefined;
  // If the run has replaced the accounts too, the settings are at fault only if they refuse the new ones.
  const isRefused = (name: string, { ways }: Survey): boolean =>
    ways.find((it) => it.name === name)?.obstacle?.cause === "settings";
  const judged = bestNow === REACH.nowhere ? after.ways : logins;
  if (logins.length === 0 || !judged.some(({ name }) => isRefused(name, after) && !isRefused(name, before))) {
    return undefined;
  }
  return describe(logins, "the ssh settings would shut out every account that could log in");
}

export function bestReach({ ways }: Survey): number {
  return ways.reduce((best, { reach }) => Math.max(best, reach), REACH.nowhere as number);
}

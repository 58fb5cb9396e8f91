export interface Service {
  /** The name that the system prefers, where the one asked for is an alias. */
  name: string;
  exists: boolean;
  /** Whether a dry run only assumes that it exists, because an earlier step may install it. */
  pending?: boolean;
  enabled: boolean;
  /** The runlevels that it is enabled in, where the init has those. */
  levels?: string[];
  running: boolean;
  /** Whether it counts as running only because its start has not ended, which for a one-shot unit is all it does. */
  starting?: boolean;
  /** Whether it is down while its init still means it to run. */
  crashed?: boolean;
  /** Whether its script has no status command. It then counts as running if it is enabled. */
  statusUnknown?: boolean;
  /** These units, such as a socket, may start it again once it is stopped. */
  triggers?: string[];
}

export type Expected = Partial<Pick<Service, "enabled" | "running">>;

export type Verb = "enable" | "disable" | "start" | "stop" | "reload" | "restart";

export const OWN_RUN = "this run is a part of it";

/** Manages the host's services, under the names that this system gives them. */
export interface ServiceManager {
  /** May answer from a query made earlier in the run, but only if that found the service as `expected`. */
  find(name: string, expected?: Expected): Promise<Service>;
  /** Whether the verb must be left out, because tend runs as a part of the service. It takes the preferred name. */
  hitsOwnRun(name: string, verb: Verb): Promise<boolean>;
  /** Throws unless the service ends up as the verb says. `levels` are the runlevels to enable it in. */
  act(name: string, verb: Verb, levels?: string[]): Promise<void>;
}

export interface Service {
  /** The name that the system prefers, where the one asked for is an alias. */
  name: string;
  exists: boolean;
  /** Whether it exists only in that an earlier step of a preview may bring it. */
  pending?: boolean;
  enabled: boolean;
  /** The runlevels that it is enabled in, where the init has those. */
  levels?: string[];
  running: boolean;
  /** Whether it is down while its init still means it to run. */
  crashed?: boolean;
  /** Whether its script cannot tell if it runs. It is then taken to, if it is enabled. */
  statusUnknown?: boolean;
  /** What may start it again once it is stopped, such as a socket. */
  triggers?: string[];
}

export type Expected = Partial<Pick<Service, "enabled" | "running">>;

export type Verb = "enable" | "disable" | "start" | "stop" | "reload" | "restart";

/** The host's services. Names are the system's own. */
export interface ServiceManager {
  /** If a look that was taken earlier in the run found it as `expected`, that is the answer. */
  find(name: string, expected?: Expected): Promise<Service>;
  /** Does it, and fails unless the service then is as the verb says. `levels` is where to enable it. */
  act(name: string, verb: Verb, levels?: string[]): Promise<void>;
}

export interface Service {
  /** The name that the system prefers, where the one asked for is an alias. */
  name: string;
  exists: boolean;
  /** Whether it exists only in that an earlier step of a preview may bring it. */
  pending?: boolean;
  enabled: boolean;
  running: boolean;
}

export type Verb = "enable" | "disable" | "start" | "stop" | "reload" | "restart";

/** One init system. Names are the system's own. */
export interface ServiceManager {
  find(name: string): Promise<Service>;
  /** Does it, and fails unless the service then is as the verb says. */
  act(name: string, verb: Verb): Promise<void>;
  /** Lets the init see its own files among those that changed. */
  filesChanged(paths: string[]): Promise<void>;
}

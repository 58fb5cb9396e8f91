import { testInHosts } from "../support/host.ts";

testInHosts("tests/fleet");

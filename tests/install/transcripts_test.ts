import { testInHosts } from "../support/host.ts";

testInHosts("tests/install", (path) => !path.endsWith("npm.t"));

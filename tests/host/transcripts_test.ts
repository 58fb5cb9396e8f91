import { isBare, testInHosts } from "../support/host.ts";

testInHosts("tests/host", (path) => !isBare(path));

import { testContract } from "../support/host.ts";

testContract("tests/contract/svc");

// These have a file of their own so that they run beside the others: the tests of one file run in turn.

import { isBare, testInHosts } from "../support/host.ts";

testInHosts("tests/host", isBare);

// Apart from the others, since the tests of one file run in turn.

import { isBare, testInHosts } from "../support/host.ts";

testInHosts("tests/host", isBare);

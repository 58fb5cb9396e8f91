import { testInHost } from "../support/host.ts";

testInHost("README.md");
testInHost("docs/tutorial.md");

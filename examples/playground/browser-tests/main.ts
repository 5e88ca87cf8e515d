// One process runs all the tests, so that they share one browser.

import "./editing.ts";
import "./problems.ts";
import "./runaways.ts";
import "./sharing.ts";
import "./stepping.ts";

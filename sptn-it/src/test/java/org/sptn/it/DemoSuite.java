package org.sptn.it;

import org.junit.platform.suite.api.ExcludeTags;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** The tests that share the demo. They run beside the others, in a process of their own. */
@Suite
@SelectPackages("org.sptn.it")
@ExcludeTags(Sptn.OWN)
class DemoSuite {
}

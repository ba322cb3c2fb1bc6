package org.sptn.it;

import org.junit.platform.suite.api.IncludeTags;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** The tests that make their own installations. */
@Suite
@SelectPackages("org.sptn.it")
@IncludeTags(Sptn.OWN)
class OwnSuite {
}

/** What an operator has asked for, as immutable values. */
package org.sptn.impl.intent;

/** What an emulated switch holds, and the rules by which it takes or refuses an entry. */
package org.sptn.emulator.tables;

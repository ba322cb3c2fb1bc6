package org.sptn.impl.intent;

import java.util.Optional;

/**
 * How a service survives a failure.
 *
 * @param asked how its ends switch, if the operator has said
 */
public record Protection(boolean lsp, boolean pw, Optional<Switchover> asked) {
    public static final Protection NONE = new Protection(false, false, Optional.empty());

    /** What a protection group switches between, in the order of the model's enumeration. */
    public enum Level { LSP, PW }

    /** The commands that can stand, in the order of the model's enumeration. */
    public enum Command { LOCKOUT, FORCED_SWITCH, MANUAL_SWITCH }

    /** When the ends switch, and whether they come back. */
    public record Switchover(boolean revertive, int waitMinutes, int holdOffSeconds) {
        public static final Switchover DEFAULT = new Switchover(true, 5, 0);
    }

    public Switchover switchover() {
        return asked.orElse(Switchover.DEFAULT);
    }

    /** Returns how many tunnels it takes. */
    public int tunnels() {
        return 1 + (lsp ? 1 : 0) + (pw ? 1 : 0);
    }
}

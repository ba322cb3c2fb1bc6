package org.sptn.compat;

import java.security.PrivilegedAction;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import java.util.concurrent.CompletionException;
import javax.security.auth.Subject;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Stands in for the calls that find and set the current subject. From JDK 24 on, {@code Subject.getSubject} always
 * throws, and a subject no longer passes to child threads, in which Karaf runs commands.
 */
public final class Subjects {
    private static final InheritableThreadLocal<Subject> INHERITED = new InheritableThreadLocal<>();

    private Subjects() {
    }

    /** Takes the context as an object only to have the shape of the call that it replaces. */
    public static @Nullable Subject getSubject(Object context) {
        Subject current = Subject.current();
        return current != null ? current : INHERITED.get();
    }

    public static <T> T doAs(Subject subject, PrivilegedAction<T> action) {
        Subject outer = INHERITED.get();
        INHERITED.set(subject);
        try {
            return Subject.callAs(subject, action::run);
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            INHERITED.set(outer);
        }
    }

    public static <T> T doAs(Subject subject, PrivilegedExceptionAction<T> action) throws PrivilegedActionException {
        Subject outer = INHERITED.get();
        INHERITED.set(subject);
        try {
            return Subject.callAs(subject, action::run);
        } catch (CompletionException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw new PrivilegedActionException(e.getCause() instanceof Exception cause ? cause : e);
        } finally {
            INHERITED.set(outer);
        }
    }
}

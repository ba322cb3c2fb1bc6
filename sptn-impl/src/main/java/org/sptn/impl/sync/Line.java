package org.sptn.impl.sync;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;

/** A session with at most one request open, a time-out on each, and a pause after one that fails. */
final class Line<S> {
    private static final Duration TIMEOUT = Duration.ofSeconds(15);

    private final S session;
    private final Scheduler scheduler;
    private final Consumer<String> onFailure;
    private final Runnable onFree;
    /** Stands for the open request or the pause. An answer that finds another here has been given up on. */
    private Optional<Object> occupant = Optional.empty();
    private Runnable cancelTimer = () -> { };
    private int failures;

    Line(S session, Scheduler scheduler, Consumer<String> onFailure, Runnable onFree) {
        this.session = session;
        this.scheduler = scheduler;
        this.onFailure = onFailure;
        this.onFree = onFree;
    }

    S session() {
        return session;
    }

    boolean isFree() {
        return occupant.isEmpty();
    }

    /** Makes a request. Its answer may make the next. */
    <T> void ask(Function<S, CompletableFuture<T>> request, Consumer<T> onAnswer) {
        Optional<Object> token = occupy(TIMEOUT, () -> fail("does not answer"));
        request.apply(session).whenCompleteAsync((answer, error) -> {
            if (!occupant.equals(token)) {
                return;
            }
            if (error != null) {
                fail("gave no usable answer: " + message(error));
                return;
            }
            close();
            onAnswer.accept(answer);
            onFree.run();
        }, scheduler);
    }

    static String message(Throwable error) {
        return (error instanceof CompletionException ? error.getCause() : error).getMessage();
    }

    /** Makes the next pause the shortest again. */
    void recovered() {
        failures = 0;
    }

    /** Gives up on whatever is open. */
    void close() {
        cancelTimer.run();
        occupant = Optional.empty();
    }

    private Optional<Object> occupy(Duration time, Runnable then) {
        close();
        occupant = Optional.of(new Object());
        cancelTimer = scheduler.after(time, then);
        return occupant;
    }

    private void fail(String why) {
        occupy(Scheduler.backOff(++failures), () -> {
            close();
            onFree.run();
        });
        onFailure.accept(why);
    }
}

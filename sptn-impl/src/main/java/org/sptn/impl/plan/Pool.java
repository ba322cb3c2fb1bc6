package org.sptn.impl.plan;

import java.util.stream.IntStream;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;

/**
 * Numbers in use, each with a count of its holders. The search for a free one goes on from the last that was taken,
 * so a number that is given back rests as long as it can.
 */
record Pool(PMap<Integer, Integer> holders, int last) {
    static final Pool EMPTY = new Pool(HashTreePMap.empty(), 0);

    Pool count(int number, int change) {
        int before = holders.getOrDefault(number, 0);
        return before + change == 0 ? new Pool(holders.minus(number), last)
            : new Pool(holders.plus(number, before + change), before == 0 ? number : last);
    }

    /** Returns the free numbers of a range, in the order in which to take them. */
    IntStream free(int min, int max) {
        return IntStream.concat(IntStream.rangeClosed(Math.max(min, last + 1), max),
            IntStream.rangeClosed(min, Math.min(last, max))).filter(number -> !holders.containsKey(number));
    }
}

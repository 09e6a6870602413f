package org.acceptline.core.reliability;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** A block as a request gives it: exactly one of a rate, a series, a parallel group, or a block with cold spares. */
public record BlockInput(
        @Nullable BigDecimal ratePerHour,
        @Nullable List<@Nullable BlockInput> series,
        @Nullable List<@Nullable BlockInput> parallel,
        @Nullable Long need,
        @Nullable BlockInput standby,
        @Nullable Long copies,
        @Nullable Long count) {

    public static final int DEEPEST = 20;
    private static final int MOST_BLOCKS = 20_000;
    private static final int MOST_VOTERS = 1000;
    private static final long MOST_COUNT = 1_000_000_000;

    /** The whole system. A count on it puts that many in series. */
    public Block toSystem() {
        if (size() > MOST_BLOCKS) {
            throw Refusal.tooLarge("", "A system has at most " + Words.count(MOST_BLOCKS, "block") + ".");
        }
        return Block.Series.of(List.of(toCopies(1)));
    }

    private long size() {
        return 1
                + (standby == null ? 0 : standby.size())
                + Stream.of(series, parallel)
                        .filter(Objects::nonNull)
                        .flatMap(List::stream)
                        .filter(Objects::nonNull)
                        .mapToLong(BlockInput::size)
                        .sum();
    }

    private Block.Copies toCopies(int depth) {
        if (depth > DEEPEST) {
            throw Refusal.invalid("", "Blocks are nested more than " + DEEPEST + " deep, which is the limit.");
        }
        if (Stream.of(ratePerHour, series, parallel, standby)
                        .filter(Objects::nonNull)
                        .count()
                != 1) {
            throw Refusal.invalid("", "A block has exactly one of ratePerHour, series, parallel and standby.");
        }
        if ((need != null && parallel == null) || (copies != null && standby == null)) {
            throw Refusal.invalid("", "Only a parallel block has need, and only a standby one has copies.");
        }
        return new Block.Copies(toBlock(depth), between("count", requireNonNullElse(count, 1L), MOST_COUNT));
    }

    private Block toBlock(int depth) {
        if (series != null) {
            return Block.Series.of(members("series", series, depth));
        }
        if (parallel != null) {
            List<Block.Copies> members = members("parallel", parallel, depth);
            long total = members.stream().mapToLong(Block.Copies::count).sum();
            if (total > MOST_VOTERS) {
                throw Refusal.invalid(
                        "parallel", "A parallel block has at most " + Words.count(MOST_VOTERS, "member") + ".");
            }
            return new Voting(members, between("need", requireNonNullElse(need, 1L), total));
        }
        BlockInput spare = standby;
        if (spare != null) {
            Block one = Block.Series.of(List.of(Refusal.under("standby", () -> spare.toCopies(depth + 1))));
            return Standby.of(one, (int) between("copies", requireNonNullElse(copies, 2L), Redundancy.MOST_COPIES));
        }
        BigDecimal rate = requireNonNull(ratePerHour);
        RateUnit.PER_MILLION_HOURS.toPerMillion("ratePerHour", rate.multiply(BigDecimal.valueOf(1_000_000)));
        return new Block.Part(rate.doubleValue());
    }

    private static List<Block.Copies> members(String field, List<@Nullable BlockInput> given, int depth) {
        if (given.isEmpty()) {
            throw Refusal.invalid(field, "This list is empty.");
        }
        return IntStream.range(0, given.size())
                .mapToObj(i -> Refusal.under(
                        field + "[" + i + "]",
                        () -> Texts.present("", given.get(i)).toCopies(depth + 1)))
                .toList();
    }

    private static long between(String field, long value, long most) {
        if (value < 1 || value > most) {
            throw Refusal.invalid(field, String.format(Locale.ROOT, "This must be from 1 to %,d.", most));
        }
        return value;
    }
}

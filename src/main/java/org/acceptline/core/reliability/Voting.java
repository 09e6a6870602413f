package org.acceptline.core.reliability;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Works while at least {@code need} of its members do, all of which run. */
public record Voting(List<Block.Copies> members, long need) implements Block {

    private long total() {
        return members.stream().mapToLong(Copies::count).sum();
    }

    @Override
    public Chance at(double hours) {
        if (need == 1) {
            // It fails like a series works.
            return Chance.ofHazard(Series.sum(
                            members, block -> block.at(hours).opposite().hazard()))
                    .opposite();
        }
        double[] failed = {1};
        for (Copies member : members) {
            Chance one = member.block().at(hours);
            for (int copy = 0; copy < member.count(); copy++) {
                failed = withOneMore(failed, one.works(), one.fails());
            }
        }
        int fatal = (int) (total() - need + 1);
        return new Chance(
                Math.min(1, Arrays.stream(failed, 0, fatal).sum()),
                Math.min(1, Arrays.stream(failed, fatal, failed.length).sum()));
    }

    @Override
    public double approximateFailure(double hours) {
        double[] ways = {1};
        for (Copies member : members) {
            double fails = member.block().approximateFailure(hours);
            for (int copy = 0; copy < member.count(); copy++) {
                ways = withOneMore(ways, 1, fails);
            }
        }
        return ways[(int) (total() - need + 1)];
    }

    /** The weight of each number of failures, with one more member. */
    private static double[] withOneMore(double[] weights, double works, double fails) {
        double[] more = new double[weights.length + 1];
        for (int failures = 0; failures < weights.length; failures++) {
            more[failures] += weights[failures] * works;
            more[failures + 1] += weights[failures] * fails;
        }
        return more;
    }

    @Override
    public double order() {
        return members.stream()
                .flatMapToDouble(member -> {
                    double order = member.block().order();
                    return DoubleStream.generate(() -> order).limit(member.count());
                })
                .sorted()
                .limit(total() - need + 1)
                .reduce(0, Double::sum);
    }

    @Override
    public double partsRate() {
        return Series.sum(members, Block::partsRate);
    }
}

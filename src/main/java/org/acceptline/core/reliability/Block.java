package org.acceptline.core.reliability;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Part of a system that is not repaired, and whose parts fail independently at constant rates (after Parker). Times are hours. */
public interface Block {

    Chance at(double hours);

    /** The chance of failure by the small-time approximation: αt for a part, (αt)² for a pair, and their sum in series. */
    double approximateFailure(double hours);

    /** The fewest parts whose failure fails it; infinite if nothing can. */
    double order();

    /** The failures an hour of all its running parts. */
    double partsRate();

    /** Like blocks, side by side in their parent. */
    record Copies(Block block, long count) {}

    record Part(double partsRate) implements Block {
        @Override
        public Chance at(double hours) {
            return Chance.ofHazard(partsRate * hours);
        }

        @Override
        public double approximateFailure(double hours) {
            return partsRate * hours;
        }

        @Override
        public double order() {
            return partsRate == 0 ? Double.POSITIVE_INFINITY : 1;
        }
    }

    /** Works while all its members do. */
    record Series(List<Copies> members) implements Block {
        /** A series of plain parts is itself one, which keeps a standby of it in closed form. */
        public static Block of(List<Copies> members) {
            Series series = new Series(members);
            return members.stream().allMatch(member -> member.block() instanceof Part)
                    ? new Part(series.partsRate())
                    : series;
        }

        @Override
        public Chance at(double hours) {
            return Chance.ofHazard(sum(members, block -> block.at(hours).hazard()));
        }

        @Override
        public double approximateFailure(double hours) {
            return sum(members, block -> block.approximateFailure(hours));
        }

        @Override
        public double order() {
            return members.stream()
                    .mapToDouble(member -> member.block().order())
                    .min()
                    .orElseThrow();
        }

        @Override
        public double partsRate() {
            return sum(members, Block::partsRate);
        }

        static double sum(List<Copies> members, ToDoubleFunction<Block> value) {
            double sum = 0;
            for (Copies member : members) {
                sum += member.count() * value.applyAsDouble(member.block());
            }
            return sum;
        }
    }

    /** The integral of the reliability over all time, by the trapezoid rule in log time; null if it is infinite. */
    default @Nullable Double meanLife() {
        if (Double.isInfinite(order())) {
            return null;
        }
        double start = Math.log(1e-13 / partsRate());
        double step = 0.4;
        double life = sumOverLogTime(start, step);
        for (int halving = 0; halving < 9; halving++, step /= 2) {
            double finer = (life + sumOverLogTime(start + step / 2, step)) / 2;
            boolean settled = Math.abs(finer - life) < 1e-9 * finer;
            life = finer;
            if (settled) {
                break;
            }
        }
        return life;
    }

    private double sumOverLogTime(double start, double step) {
        double sum = 0;
        double works = 1;
        for (int i = 0; works > 1e-60 && start + i * step < 700; i++) {
            double hours = Math.exp(start + i * step);
            works = at(hours).works();
            sum += step * hours * works;
        }
        return sum;
    }
}

package org.acceptline.analysis.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.acceptline.support.Lab;

/** Predictions for the sample bills to go into. */
final class Boards {
    private Boards() {}

    static String newPrediction() {
        return "predictions/"
                + Lab.TESTER
                        .post(
                                "predictions",
                                "{'equipment':'Board','library':'gimrada-revised','requiredMtbfHours':1000}")
                        .created()
                        .get("id");
    }

    static void assertHolds(String path, long parts, Double rate) {
        assertThat(Lab.VIEWER.get(path + "/lines").ok().findValues("quantity").stream()
                        .mapToLong(JsonNode::asLong)
                        .sum())
                .isEqualTo(parts);
        if (rate != null) {
            assertThat(Lab.VIEWER
                            .get(path)
                            .ok()
                            .at("/results/failuresPerMillionHours")
                            .asDouble())
                    .isCloseTo(rate, within(1e-4));
        }
    }
}

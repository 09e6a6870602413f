package org.acceptline.analysis.life;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

@QuarkusTest
class FewFailuresAppTest {
    @Test
    void threeFirstFailuresShowAWeibullFitWithItsBounds() {
        Rig test = Lab.test(1000, "'units':['A','B','C']");
        test.log(
                Rig.run("A", 0, 300),
                Rig.run("B", 0, 300),
                Rig.run("C", 0, 300),
                Rig.failure("A", 40),
                Rig.failure("B", 150),
                Rig.failure("C", 260));
        assertThat(test.get("life-analysis").ok().get("finding").asText()).isEqualTo("TOO_LITTLE");
        assertThat(Lab.VIEWER.get("/" + test.path() + "/analysis").text())
                .containsSubsequence("wide bounds", "Weibull shape", "3 first failures");
    }
}

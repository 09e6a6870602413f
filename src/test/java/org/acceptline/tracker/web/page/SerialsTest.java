package org.acceptline.tracker.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SerialsTest {
    @Test
    void onlySerialsAreKeptWholeAndTextStaysText() {
        assertThat(Serials.unbroken("<b>SN-001</b> & a non-relevant PSU-24-7.").getValue())
                .isEqualTo(
                        "&lt;b&gt;<span class=\"whole\">SN-001</span>&lt;/b&gt; &amp; a non-relevant <span class=\"whole\">PSU-24-7</span>.");
    }

    @Test
    void oneThatIsTooLongForAPhoneMayBreak() {
        String serial = "SN-" + "1234567890".repeat(3);
        assertThat(Serials.unbroken(serial).getValue()).isEqualTo(serial);
    }
}

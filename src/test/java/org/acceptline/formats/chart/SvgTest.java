package org.acceptline.formats.chart;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SvgTest {
    @Test
    void markupInADescriptionATextOrAnAttributeStaysText() {
        Svg svg = new Svg(100, 100, Picture.MARKUP);
        svg.text(1, 2, "start", Picture.MARKUP + "]]>&amp;", "class", Picture.MARKUP);
        Picture picture = new Picture(svg.finish());
        assertThat(picture.description()).isEqualTo(Picture.MARKUP);
        assertThat(picture.texts()).containsExactly(Picture.MARKUP + "]]>&amp;");
        assertThat(picture.all("*"))
                .singleElement()
                .extracting(text -> text.getAttribute("class"))
                .isEqualTo(Picture.MARKUP);
    }
}

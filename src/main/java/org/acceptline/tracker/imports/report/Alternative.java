package org.acceptline.tracker.imports.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way to read a file, told by its results.
 *
 * @param usage only in a test of usage
 * @param passed only in a test of trials
 * @param query the options that take this reading
 * @param summary the results, in words
 * @param assumes the answers that it stands for
 * @param examples the first things that it would store
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Alternative(
        int units,
        BigDecimal hours,
        @Nullable BigDecimal usage,
        @Nullable Long passed,
        int failures,
        String query,
        String summary,
        List<String> assumes,
        List<String> examples) {}

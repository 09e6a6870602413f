package org.acceptline.analysis.prediction.library;

/**
 * A part type that a line may have. It is never stored, and no result depends on it: only a user gives a line its type.
 *
 * @param guess whether the bill leaves real doubt, as it does about the size of most integrated circuits
 * @param basis what in the line suggested it
 */
public record Suggestion(String partType, boolean guess, String basis) {}

package ppr.plan;

import ppr.estimate.Scores;

/** Scores, with the {@link Answer}'s account of them. */
record Outcome(Scores scores, String algorithm, String reason) {}

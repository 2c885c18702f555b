package ppr.estimate;

/** A score with bounds on the true value. */
public record Estimate(double score, double lowerBound, double upperBound) {
    public static Estimate exactly(double score) {
        return new Estimate(score, score, score);
    }
}

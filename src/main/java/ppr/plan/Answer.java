package ppr.plan;

/**
 * The rows of a query, and how they came about.
 *
 * @param algorithm the algorithm that gave the scores
 * @param reason why that one: a clause with no capital and no full stop
 */
public record Answer(Rows rows, String algorithm, String reason) {}

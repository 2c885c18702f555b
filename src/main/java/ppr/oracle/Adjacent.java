package ppr.oracle;

/** Takes the answers to ADJ for many pairs. It hears once of each pair that is adjacent, and not of the others. */
public interface Adjacent {
    /** The pair is given by its positions in the two lists that were asked about. */
    void accept(int node, int other, double weight);
}

/** Named algorithms for one pair. Internal: no type here is offered for embedding. */
@NullMarked
package ppr.estimate.pair;

import org.jspecify.annotations.NullMarked;

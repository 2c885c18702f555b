/** Named algorithms for scores towards a target. Internal: no type here is offered for embedding. */
@NullMarked
package ppr.estimate.target;

import org.jspecify.annotations.NullMarked;

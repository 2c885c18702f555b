/** Named algorithms for scores from sources. Internal: no type here is offered for embedding. */
@NullMarked
package ppr.estimate.source;

import org.jspecify.annotations.NullMarked;

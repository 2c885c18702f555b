/** Named algorithms for the PageRank of one node. Internal: no type here is offered for embedding. */
@NullMarked
package ppr.estimate.node;

import org.jspecify.annotations.NullMarked;

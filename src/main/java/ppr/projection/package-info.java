/** The degree-sorted in-memory graph. Internal: no type here is offered for embedding. */
@NullMarked
package ppr.projection;

import org.jspecify.annotations.NullMarked;

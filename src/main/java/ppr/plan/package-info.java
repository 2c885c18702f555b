/** Which algorithm answers a query, and why. Internal: no type here is offered for embedding. */
@NullMarked
package ppr.plan;

import org.jspecify.annotations.NullMarked;

/** Memory, termination and threads, as the computing code sees them. Internal: no type here is offered for embedding. */
@NullMarked
package ppr.support;

import org.jspecify.annotations.NullMarked;

/** Push, walks, solver and stopping rules: the parts that the algorithms share. Internal: no type here is offered for embedding. */
@NullMarked
package ppr.estimate;

import org.jspecify.annotations.NullMarked;

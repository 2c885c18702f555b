/** The graph as the paper sees it. Internal: no type here is offered for embedding. */
@NullMarked
package ppr.oracle;

import org.jspecify.annotations.NullMarked;

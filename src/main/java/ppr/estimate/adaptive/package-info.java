/** Algorithms that watch their own error bounds and stop once those prove the guarantee. Internal. */
@NullMarked
package ppr.estimate.adaptive;

import org.jspecify.annotations.NullMarked;

/** The demo, and the throwaway server that it shares with the real-server tests. None of it goes into the plugin. */
@NullMarked
package ppr.demo;

import org.jspecify.annotations.NullMarked;

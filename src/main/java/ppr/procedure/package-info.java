/**
 * Cypher in, rows out: arguments, configuration and errors. The classes named {@code …Procedures} are offered for
 * registering with an embedded Neo4j.
 *
 * <p>An error meant for the user is a plain {@link java.lang.IllegalArgumentException} with no cause, because Neo4j
 * shows the class and message of the root cause.
 */
@NullMarked
package ppr.procedure;

import org.jspecify.annotations.NullMarked;

package ppr.demo;

import java.io.IOException;
import java.util.Properties;

/**
 * The demo's command line.
 *
 * @param serve whether the server stays up after the tour
 */
record DemoOptions(boolean serve, Ports ports) {
    /** Reads {@code -Dserve}, {@code -Dbolt.port} and {@code -Dhttp.port}, and checks that the ports are free. */
    static DemoOptions parse(Properties properties) throws IOException {
        boolean serve = !properties.getProperty("serve", "false").equalsIgnoreCase("false");
        // Nobody else connects to a server that stops at once, so it keeps out of the way of one that is running.
        Ports defaults = serve ? new Ports(7687, 7474) : Ports.free();
        int bolt = port(properties, "bolt.port", defaults.bolt());
        int http = port(properties, "http.port", defaults.http());
        if (bolt == http) {
            throw new IllegalArgumentException("bolt.port and http.port are both " + bolt + ". Give each its own.");
        }
        return new DemoOptions(serve, new Ports(bolt, http));
    }

    private static int port(Properties properties, String name, int byDefault) throws IOException {
        String text = properties.getProperty(name, String.valueOf(byDefault));
        int port = text.matches("[0-9]{1,5}") ? Integer.parseInt(text) : 0;
        if (port < 1 || port > 65_535) {
            throw new IllegalArgumentException(name + " is '" + text + "', but must be a number from 1 to 65535.");
        }
        if (!Ports.isFree(port)) {
            throw new IllegalArgumentException("Port " + port + " is taken, perhaps by another Neo4j. Stop that, or"
                    + " choose other ports, as in: mvn -q -Pdemo -Dserve -Dbolt.port=17687 -Dhttp.port=17474");
        }
        return port;
    }
}

package ppr.demo;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** The two loopback ports of a server. */
public record Ports(int bolt, int http) {
    static final String HOST = "127.0.0.1";

    /** Two ports that nothing listens on just now. */
    public static Ports free() throws IOException {
        try (ServerSocket bolt = listen(0);
                ServerSocket http = listen(0)) {
            return new Ports(bolt.getLocalPort(), http.getLocalPort());
        }
    }

    static boolean isFree(int port) throws IOException {
        try {
            listen(port).close();
            return true;
        } catch (BindException e) {
            return false;
        }
    }

    static ServerSocket listen(int port) throws IOException {
        return new ServerSocket(port, 1, InetAddress.getAllByName(HOST)[0]);
    }

    public String boltUri() {
        return "bolt://" + HOST + ":" + bolt;
    }

    public String httpUri() {
        return "http://" + HOST + ":" + http;
    }
}

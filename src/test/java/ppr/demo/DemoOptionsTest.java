package ppr.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.net.ServerSocket;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemoOptionsTest {
    @Test
    void servesOnTheGivenPorts() throws IOException {
        Ports ports = Ports.free();
        assertThat(serve(ports.bolt(), ports.http())).isEqualTo(new DemoOptions(true, ports));
    }

    @Test
    void stopsAfterTheTourByDefault() throws IOException {
        assertThat(DemoOptions.parse(new Properties()).serve()).isFalse();
    }

    @Test
    void aTakenPortIsNamedWithTheRemedy() throws IOException {
        try (ServerSocket taken = Ports.listen(0)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> serve(Ports.free().bolt(), taken.getLocalPort()))
                    .withMessageContainingAll("Port " + taken.getLocalPort() + " is taken", "-Dhttp.port=");
        }
    }

    @Test
    void thePortsMustDiffer() throws IOException {
        int port = Ports.free().bolt();
        assertThatIllegalArgumentException().isThrownBy(() -> serve(port, port)).withMessageContaining("both " + port);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0", "65536", "-1", "bolt"})
    void aPortIsANumberInRange(String port) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> serve(port, Ports.free().http()))
                .withMessageContainingAll("bolt.port is '" + port + "'", "1 to 65535");
    }

    private static DemoOptions serve(Object bolt, Object http) throws IOException {
        Properties properties = new Properties();
        properties.setProperty("serve", "true");
        properties.setProperty("bolt.port", bolt.toString());
        properties.setProperty("http.port", http.toString());
        return DemoOptions.parse(properties);
    }
}

package ppr.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Session;
import ppr.demo.Build;
import ppr.demo.Ports;
import ppr.demo.Server;

/** What a user sees who has copied the jar and forgotten the {@code unrestricted} line, as docs/install.md tells it. */
class SandboxIT {
    @Test
    void theServerRunsAndQueriesNameTheMissingSetting() throws Exception {
        Ports ports = Ports.free();
        Map<String, String> settings = Map.of("dbms.security.auth_enabled", "false");
        try (Server server = Server.start(Build.neo4jVersion(), Jdks.running(), ports, settings);
                Driver driver = GraphDatabase.driver(ports.boltUri());
                Session session = driver.session()) {
            session.run("CREATE (:Start)-[:TO]->()").consume();

            assertThat(session.run("RETURN ppr.version()").single().get(0).asString())
                    .isEqualTo(Build.property("ppr.version"));
            for (String call : new String[] {
                "MATCH (s:Start) CALL ppr.singleSource(s) YIELD score RETURN score", "CALL ppr.projection.list()"
            }) {
                assertThatThrownBy(() -> session.run(call).consume())
                        .hasMessageContainingAll("is unavailable because it is sandboxed", Server.UNRESTRICTED);
            }
            assertThat(server.console()).doesNotContain("ERROR");
        }
    }
}

package ppr.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import ppr.testing.TestDatabase;

/** Runs the example scripts, and checks the results that their comments print. */
class ExamplesTest {
    private static final String CLEAN_UP = "// To remove the \\w+: ";

    /** Enough relationships that 'auto' no longer promises exact scores. */
    private static final String OTHER_DATA = """
            UNWIND range(1, 2500) AS i
            CREATE (:Other {name: 'user ' + i})-[:BORDERS {stars: 'many'}]->(:Other {name: 'Portugal'})""";

    private static final String CONTENTS = """
            MATCH (n) OPTIONAL MATCH (n)-[r]->(m)
            RETURN elementId(n) AS id, labels(n), properties(n), elementId(r), properties(r), elementId(m)
            ORDER BY id""";

    static List<Path> scripts() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("cypher-examples"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("scripts")
    void aScriptGivesWhatItPrintsAndCanBeRunAgain(Path script) throws IOException {
        var database = TestDatabase.emptied();
        List<Statement> statements = Statement.parse(Files.readAllLines(script));
        assertThat(statements).anyMatch(statement -> !statement.table().isEmpty());
        for (int run = 0; run < 2; run++) {
            statements.forEach(statement -> statement.check(database, Map.of()));
        }
        assertThat(Files.readString(Path.of("docs/recipes.md")))
                .contains("(../cypher-examples/" + script.getFileName() + ")");
    }

    @ParameterizedTest
    @MethodSource("scripts")
    void aScriptNeitherDependsOnOtherDataNorDisturbsIt(Path script) throws IOException {
        var database = TestDatabase.emptied();
        database.rows(OTHER_DATA);
        var contents = database.rows(CONTENTS);
        var indexes = database.rows("SHOW INDEXES YIELD name");

        List<String> lines = Files.readAllLines(script);
        Statement.parse(lines).forEach(statement -> statement.check(database, Map.of()));
        lines.stream()
                .filter(line -> line.matches(CLEAN_UP + ".*"))
                .forEach(line -> database.rows(line.replaceFirst(CLEAN_UP, "")));

        assertThat(database.rows(CONTENTS)).isEqualTo(contents);
        assertThat(database.rows("SHOW INDEXES YIELD name")).isEqualTo(indexes);
        assertThat(database.rows("CALL ppr.projection.list()")).isEmpty();
    }
}

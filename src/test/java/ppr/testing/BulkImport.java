package ppr.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.neo4j.cli.ExecutionContext;
import org.neo4j.importer.ImportCommand;
import org.neo4j.io.fs.DefaultFileSystemAbstraction;
import picocli.CommandLine;

/** Writes a graph with Neo4j's batch importer, which is several times quicker than transactions. */
public final class BulkImport {
    public static final String WEIGHT = "w";

    private BulkImport() {}

    /** Makes a Neo4j home in an empty folder, for the harness to copy. A node's id is its number in the graph. */
    public static Path home(TestGraph graph, Path folder) throws IOException {
        Path home = Files.createDirectory(folder.resolve("home"));
        Path nodes = write(folder.resolve("nodes.csv"), ":ID", graph.nodeCount(), String::valueOf);
        Path edges = write(
                folder.resolve("edges.csv"),
                ":START_ID,:END_ID," + WEIGHT + ":double",
                graph.edgeCount(),
                edge -> graph.source(edge) + "," + graph.target(edge) + ","
                        + (graph.weighted() ? graph.weight(edge) : ""));
        var output = new ByteArrayOutputStream();
        var log = new PrintStream(output, true, UTF_8);
        var command = new ImportCommand.Full(
                new ExecutionContext(home, folder, log, log, new DefaultFileSystemAbstraction()));
        String[] arguments = {
            "--id-type=ACTUAL",
            "--nodes=" + nodes,
            "--relationships=R=" + edges,
            "--report-file=" + folder.resolve("report")
        };
        assertThat(new CommandLine(command).execute(arguments))
                .as(() -> output.toString(UTF_8))
                .isZero();
        return home;
    }

    private static Path write(Path file, String header, int count, IntFunction<String> line) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(header + "\n");
            for (int i = 0; i < count; i++) {
                out.write(line.apply(i) + "\n");
            }
        }
        return file;
    }
}

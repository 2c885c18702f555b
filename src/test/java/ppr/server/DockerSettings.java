package ppr.server;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ppr.demo.Build;

/** The Neo4j settings that the files in {@code docker/} make, so that they can be tried without a Docker engine. */
final class DockerSettings {
    private static final Pattern VARIABLE = Pattern.compile("NEO4J_([a-z_]+)(?:=|: )\"(.*)\"");

    private DockerSettings() {}

    static Map<String, String> read() throws IOException {
        Map<String, String> settings = new TreeMap<>();
        for (String file : List.of("docker/Dockerfile", "docker/compose.yaml")) {
            Matcher variable = VARIABLE.matcher(Files.readString(Build.root().resolve(file)));
            while (variable.find()) {
                // The official image reads _ as a dot and __ as an underscore.
                settings.put(variable.group(1).replace('_', '.').replace("..", "_"), variable.group(2));
            }
        }
        return settings;
    }
}

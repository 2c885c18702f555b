package ppr.server;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;

/** Finds installed JDKs. */
final class Jdks {
    private Jdks() {}

    static Path running() {
        return Path.of(System.getProperty("java.home"));
    }

    /**
     * The oldest JDK of at least that version, which is the likeliest to be supported: the running one, one named by a
     * variable such as {@code JAVA_HOME_21}, or one where package managers and IDEs put them.
     */
    static Optional<Path> atLeast(int feature) {
        Stream<Path> named = System.getenv().entrySet().stream()
                .filter(variable -> variable.getKey().startsWith("JAVA_HOME"))
                .map(variable -> Path.of(variable.getValue()));
        Path user = Path.of(System.getProperty("user.home"));
        Stream<Path> installed = Stream.of(
                        running().getParent(),
                        Path.of("/usr/lib/jvm"),
                        Path.of("/Library/Java/JavaVirtualMachines"),
                        user.resolve("Library/Java/JavaVirtualMachines"),
                        user.resolve(".sdkman/candidates/java"),
                        user.resolve(".jdks"))
                .flatMap(folder -> Stream.ofNullable(folder.toFile().listFiles()))
                .flatMap(Stream::of)
                .map(File::toPath)
                .flatMap(home -> Stream.of(home, home.resolve("Contents/Home")));
        return Stream.concat(Stream.of(running()), Stream.concat(named, installed))
                .filter(home -> Files.isRegularFile(home.resolve("release")) && featureOf(home) >= feature)
                .min(Comparator.comparingInt(Jdks::featureOf));
    }

    private static int featureOf(Path home) {
        Properties release = new Properties();
        try (Reader in = Files.newBufferedReader(home.resolve("release"))) {
            release.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Integer.parseInt("0" + release.getProperty("JAVA_VERSION", "").replaceFirst("\"?([0-9]*).*", "$1"));
    }
}

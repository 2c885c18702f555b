package ppr.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.storageengine.api.RelationshipSelection;
import org.objectweb.asm.Type;
import ppr.demo.Build;

/** What {@code mvn package} leaves behind. The jar joins a server's class path, so it must bring nothing that clashes. */
class PluginJarIT {
    @Test
    void thereIsOneJarToInstall() throws IOException {
        String name = "neo4j-ppr-" + Build.property("ppr.version") + ".jar";
        try (Stream<Path> files = Files.list(Build.pluginJar().getParent())) {
            assertThat(files.map(file -> file.getFileName().toString()).filter(file -> file.endsWith(name)))
                    .containsExactly(name);
        }
    }

    @Test
    void everyClassLiesInOurOwnPackages() throws IOException {
        assertThat(classes())
                .allMatch(name -> name.startsWith("ppr/"))
                .noneMatch(name -> name.matches("ppr/(demo|server|testing|bench)/.*"));
    }

    @Test
    void fastutilIsRelocatedAndMinimised() throws IOException {
        // The whole of fastutil-core is some 3,500 classes.
        assertThat(classes())
                .filteredOn(name -> name.startsWith("ppr/shaded/fastutil/"))
                .hasSizeBetween(1, 2_000);
    }

    @Test
    void everythingItLinksToExistsInTheOldestServer() throws Exception {
        assertLinks(Build.neo4jVersion());
    }

    /** Reads class files only, so it covers code that no test reaches, and needs no newer JDK. */
    @Test
    void everythingItLinksToExistsInTheLatestServer() throws Exception {
        assertLinks(Build.property("ppr.neo4j.latest"));
    }

    @Test
    void theLinkCheckFindsAMethodThatChanged() throws Exception {
        Path testClasses = Build.pluginJar().resolveSibling("test-classes");
        try (Linkage linkage = new Linkage(testClasses, Build.serverLibraries(Build.property("ppr.neo4j.latest")))) {
            assertThat(linkage.faultsOf(Type.getInternalName(OnlyForNeo4j5.class)))
                    .singleElement(STRING)
                    .contains("NodeCursor.degree");
        }
    }

    interface OnlyForNeo4j5 {
        /** Later versions return a long. */
        static int degree(NodeCursor node) {
            return node.degree(RelationshipSelection.ALL_RELATIONSHIPS);
        }
    }

    private static void assertLinks(String version) throws Exception {
        try (Linkage linkage = new Linkage(Build.pluginJar(), Build.serverLibraries(version))) {
            assertThat(classes().stream().flatMap(name -> linkage.faultsOf(name).stream()))
                    .as("what would fail to link on Neo4j %s", version)
                    .isEmpty();
        }
    }

    private static List<String> classes() throws IOException {
        try (JarFile jar = new JarFile(Build.pluginJar().toFile())) {
            List<String> classes = jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class"))
                    .map(name -> name.substring(0, name.length() - ".class".length()))
                    .toList();
            assertThat(classes).isNotEmpty();
            return classes;
        }
    }
}

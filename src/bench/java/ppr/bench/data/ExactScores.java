package ppr.bench.data;

import it.unimi.dsi.fastutil.io.BinIO;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import ppr.bench.Progress;

/** The true scores on a dataset at one damping factor, each vector solved once and kept on disk. */
public record ExactScores(Dataset dataset, double damping) {
    /** So many vectors are solved side by side. */
    private static final int BLOCK = 4;

    /** Solves for those sources that are not on disk yet. */
    public void prepare(List<Sources> wanted) throws IOException {
        List<Sources> missing = wanted.stream()
                .distinct()
                .filter(sources -> !Files.exists(file(sources)))
                .toList();
        if (missing.isEmpty()) {
            return;
        }
        EdgeList edges = dataset.edges();
        var solver = new ExactSolver(edges);
        Path draft = Files.createDirectories(directory()).resolve("draft");
        for (int from = 0; from < missing.size(); from += BLOCK) {
            Progress.say(dataset.name() + ": solving exactly, " + from + " of " + missing.size() + " done");
            List<Sources> block = missing.subList(from, Math.min(missing.size(), from + BLOCK));
            List<double[]> solved = block.parallelStream()
                    .map(sources -> solver.solve(sources.distribution(edges.nodeCount()), damping))
                    .toList();
            for (int i = 0; i < block.size(); i++) {
                BinIO.storeDoubles(solved.get(i), draft.toFile());
                Files.move(draft, file(block.get(i)), StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }

    /** π(sources, node) for every node. The sources must have been prepared. */
    public double[] from(Sources sources) throws IOException {
        return BinIO.loadDoubles(file(sources).toFile());
    }

    private Path directory() {
        return dataset.directory().resolve("exact-" + damping);
    }

    private Path file(Sources sources) {
        return directory().resolve(DigestUtils.sha256Hex(sources.pairs().toString()));
    }
}

package ppr.bench.data;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.lang3.StringUtils;

/**
 * Reads a text file, plain or gzipped, with one edge on each line: two whole numbers and, on every line or none, a
 * weight. The first edge settles the separator. Nodes are renumbered from 0, in the order of their ids.
 */
final class EdgeListReader {
    private static final Pattern BLANKS = Pattern.compile("\\h+");
    /** An empty row or a comment. A spreadsheet's error cell starts like a comment, but stands for a lost edge. */
    private static final Pattern NO_CONTENT =
            Pattern.compile("[\\h,;|\"\\x1a]*|(#(?!N/A|NAME\\?|(DIV/0|NULL|NUM|REF|VALUE)!)|%|//).*");

    private static final Pattern PADDING = Pattern.compile("^\\h+|\\h+$");
    private static final Pattern ID = Pattern.compile("[0-9]{1,18}");
    private static final Pattern DECIMAL = Pattern.compile("\\+?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?");

    private final Path file;
    private final LongArrayList first = new LongArrayList();
    private final LongArrayList second = new LongArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();
    private Pattern separator = BLANKS;
    private int columns;
    private long lineNumber;

    private EdgeListReader(Path file) {
        this.file = file;
    }

    static EdgeList read(Path file) {
        var reader = new EdgeListReader(file);
        try (InputStream bytes = Files.newInputStream(file);
                BufferedReader lines = decode(new BufferedInputStream(bytes))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                reader.accept(line);
            }
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "Cannot read " + file + " after line " + reader.lineNumber + ": " + e.getMessage(), e);
        }
        return reader.edges();
    }

    private static BufferedReader decode(BufferedInputStream bytes) throws IOException {
        bytes.mark(2);
        int magic = bytes.read() << 8 | bytes.read();
        bytes.reset();
        if (magic == 0x1f8b) {
            return decode(new BufferedInputStream(new GZIPInputStream(bytes)));
        }
        Charset charset = magic == 0xfeff || magic == 0xfffe ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        return new BufferedReader(new InputStreamReader(bytes, charset));
    }

    private void accept(String rawLine) {
        lineNumber++;
        String line = trim(StringUtils.removeStart(rawLine, '\uFEFF'));
        if (line.startsWith("%%MatrixMarket")) {
            throw error("a Matrix Market file's size line would be taken for an edge. Remove it and this line.");
        }
        if (NO_CONTENT.matcher(line).matches()) {
            return;
        }
        if (first.isEmpty()) {
            separator = separatorOf(line);
        }
        List<String> fields = Arrays.stream(separator.split(line))
                .map(field -> trim(StringUtils.unwrap(trim(field), '"')))
                .toList();
        if (fields.size() < 2 || fields.size() > 3) {
            throw error("expected two node ids and an optional weight, but found " + quote(line) + ".");
        }
        if (first.isEmpty()) {
            columns = fields.size();
        } else if (fields.size() != columns) {
            throw error(quote(line) + " has " + fields.size() + " fields, but the first edge has " + columns + ".");
        }
        first.add(id(fields.get(0)));
        second.add(id(fields.get(1)));
        if (columns == 3) {
            weights.add(weight(fields.get(2)));
        }
    }

    /** A comma comes last, because in a line with another separator it is a decimal comma, which is refused. */
    private static Pattern separatorOf(String line) {
        return Stream.of(";", "|", "\t", ",")
                .filter(line::contains)
                .findFirst()
                .filter(mark -> !mark.equals("\t"))
                .map(mark -> Pattern.compile(mark, Pattern.LITERAL))
                .orElse(BLANKS);
    }

    private long id(String field) {
        if (!ID.matcher(field).matches()) {
            throw error("the node id " + quote(field) + " is not a whole number of at most 18 digits."
                    + " If this line is a heading, start it with #.");
        }
        return Long.parseLong(field);
    }

    private double weight(String field) {
        double weight = DECIMAL.matcher(field).matches() ? Double.parseDouble(field) : 0;
        if (weight == 0 || Double.isInfinite(weight)) {
            throw error("the weight " + quote(field) + " is not a positive number such as 2, 0.5 or 1e-3.");
        }
        return weight;
    }

    private EdgeList edges() {
        if (first.isEmpty()) {
            throw new IllegalArgumentException(file + " holds no edge.");
        }
        var distinct = new LongOpenHashSet(first);
        distinct.addAll(second);
        long[] ids = distinct.longStream().sorted().toArray();
        return new EdgeList(ranks(first, ids), ranks(second, ids), columns == 3 ? weights.toDoubleArray() : null);
    }

    private static int[] ranks(LongArrayList column, long[] ids) {
        return column.longStream().mapToInt(id -> Arrays.binarySearch(ids, id)).toArray();
    }

    private static String trim(String text) {
        return PADDING.matcher(text).replaceAll("");
    }

    private static String quote(String text) {
        return "'" + StringUtils.abbreviate(text.replaceAll("[\\p{Cntrl}&&[^\t]]", "?"), 60) + "'";
    }

    private IllegalArgumentException error(String problem) {
        return new IllegalArgumentException(file + ", line " + lineNumber + ": " + problem);
    }
}

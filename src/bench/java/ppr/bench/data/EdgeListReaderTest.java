package ppr.bench.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeListReaderTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0\t1\t2\n1\t2\t0.5\n",
                "\uFEFF# a comment\r\n10 20  2.0\r\n\r\n20 30 .5",
                "% a comment\n\"0\", \"1\", 2\n1,2,5e-1\n,,\n",
                "0;1;2\n1;2;0.5\n"
            })
    void readsTheUsualForms(String text) throws IOException {
        assertThat(read(text).degrees()).containsExactly(2, 2.5, 0.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#\nsource,target\n",
                "0 1\n1\n",
                "0 1\n1 2 3\n",
                "0 1\n1 -2\n",
                "0,1\n#REF!,2\n",
                "0;1;2\n1;2;0,5\n",
                "0 1 2\n1 2 NaN\n",
                "0 1 2\n1 2 0\n",
                "\n%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 3\n"
            })
    void namesTheLineThatItCannotRead(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> read(text)).withMessageContaining("line 2:");
    }

    private EdgeList read(String text) throws IOException {
        return EdgeListReader.read(Files.writeString(directory.resolve("edges"), text));
    }
}

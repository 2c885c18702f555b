package ppr.procedure;

import java.util.Collection;
import java.util.Locale;

/** Finds the name that a user probably meant. */
final class Spelling {
    /** Names are compared by their beginnings, so that a huge one costs no more than a long one. */
    private static final int COMPARED_CHARACTERS = 100;

    private Spelling() {}

    /** A sentence, with a space before it, that offers the nearest of the names; nothing if there are none. */
    static String suggestion(String given, Collection<String> names) {
        String wanted = comparable(given);
        String nearest = null;
        int least = Integer.MAX_VALUE;
        for (String name : names) {
            int distance = distance(wanted, comparable(name));
            if (nearest == null || distance < least || (distance == least && name.compareTo(nearest) < 0)) {
                nearest = name;
                least = distance;
            }
        }
        return nearest == null ? "" : " Did you mean " + CypherValues.show(nearest) + "?";
    }

    private static String comparable(String name) {
        return name.substring(0, Math.min(name.length(), COMPARED_CHARACTERS)).toLowerCase(Locale.ROOT);
    }

    /**
     * An edit distance in which leaving out a letter of the name costs a quarter of any other edit. People shorten
     * names, and plain Levenshtein distance would take 'seed' for 'topK' sooner than for 'randomSeed'.
     */
    private static int distance(String given, String name) {
        int omission = 1;
        int edit = 4;
        int[] row = new int[name.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j * omission;
        }
        for (int i = 0; i < given.length(); i++) {
            int diagonal = row[0];
            row[0] += edit;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (given.charAt(i) == name.charAt(j - 1) ? 0 : edit);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j] + edit, row[j - 1] + omission));
            }
        }
        return row[name.length()];
    }
}

package ppr.store;

import it.unimi.dsi.fastutil.longs.LongCollection;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import ppr.oracle.Graph;
import ppr.projection.EntryBuffer;
import ppr.projection.Snapshot;
import ppr.projection.SnapshotEditor;
import ppr.support.Resources;

/** One pass that reads marked nodes from the store, and makes the next snapshot of them. */
final class Refresh {
    private static final int BYTES_PER_NODE = 128;
    private static final int CHECKPOINT_MASK = 0xff;

    private final Snapshot before;
    private final Resources resources;
    private final SnapshotEditor editor;
    private final EntryBuffer entries;
    private final LongSet marked = new LongLinkedOpenHashSet();
    private final LongSet toRead = new LongLinkedOpenHashSet();
    private final LongSet unconfirmed = new LongOpenHashSet();
    private final LongSet badlyWeighted = new LongOpenHashSet();
    private int steps;

    Refresh(Snapshot before, Resources resources) {
        this.before = before;
        this.resources = resources;
        editor = new SnapshotEditor(before, resources);
        entries = new EntryBuffer(resources);
    }

    /**
     * Reads the marked nodes, and one end of each marked relationship: the one with the shorter list, so that a new
     * relationship at a hub does not read the hub.
     *
     * @param again nodes to read although no commit marked them
     */
    void read(ViewReader reader, Marks marks, LongCollection again) {
        resources.reserve((long) BYTES_PER_NODE * (marks.size() + again.size()));
        for (int mark = 0; mark < marks.size(); mark++) {
            tick();
            long id = marks.source(mark);
            if (marks.isNode(mark) && marked.add(id)) {
                editor.setPresent(id, reader.contains(id));
            }
        }
        for (int mark = 0; mark < marks.size(); mark++) {
            tick();
            if (!marks.isNode(mark)) {
                chooseEnd(marks.source(mark), marks.target(mark));
            }
        }
        toRead.addAll(marked);
        toRead.addAll(again);
        for (LongIterator ids = toRead.iterator(); ids.hasNext(); ) {
            tick();
            readList(reader, ids.nextLong());
        }
    }

    /** Until this is called, the pass can be given up without a trace. */
    Snapshot finish() {
        return editor.finish();
    }

    /** The nodes whose list was read, but for those that were only read again and found as they were. */
    LongSet unconfirmed() {
        return unconfirmed;
    }

    /** The nodes whose list has a weight that is not allowed. The snapshot leaves that relationship out. */
    LongSet badlyWeighted() {
        return badlyWeighted;
    }

    private void chooseEnd(long source, long target) {
        boolean inView = editor.node(source) != Graph.ABSENT && editor.node(target) != Graph.ABSENT;
        if (inView && !marked.contains(source) && !marked.contains(target)) {
            marked.add(before.entryCount(source) <= before.entryCount(target) ? source : target);
        }
    }

    private void readList(ViewReader reader, long id) {
        int node = editor.node(id);
        if (node != Graph.ABSENT) {
            ViewReader.retrying(resources::checkpoint, () -> readEntries(reader, id));
            if (editor.setList(node, entries) || marked.contains(id)) {
                unconfirmed.add(id);
            }
        }
    }

    /** The snapshot, not the store, says which neighbours are in the view: where they differ, a mark is on its way. */
    private void readEntries(ViewReader reader, long id) {
        entries.clear();
        if (!reader.open(id)) {
            return;
        }
        while (reader.next()) {
            tick();
            int other = editor.node(reader.otherEnd());
            double weight = other == Graph.ABSENT ? 0 : reader.weight();
            if (Double.isNaN(weight)) {
                badlyWeighted.add(id);
            } else if (weight > 0) {
                entries.add(other, weight);
                if (reader.otherEnd() == id) {
                    entries.add(other, weight);
                }
            }
        }
    }

    private void tick() {
        if ((++steps & CHECKPOINT_MASK) == 0) {
            resources.checkpoint();
        }
    }
}

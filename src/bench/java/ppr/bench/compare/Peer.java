package ppr.bench.compare;

/** What the plugin is compared with. */
enum Peer {
    GDS("GDS"),
    IGRAPH("igraph");

    private final String title;

    Peer(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }
}

class Tally {
    int total;
    void add(int[] values) {
        for (int v : values) {
            total += v;
        }
    }
}

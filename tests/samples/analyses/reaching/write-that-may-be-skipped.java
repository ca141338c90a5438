class Skip {
    static int last(boolean ready) {
        int seen = 0;
        boolean both = ready && (seen = 5) > 0;
        return seen;
    }
}

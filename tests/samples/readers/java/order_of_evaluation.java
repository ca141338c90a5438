record Pair(int left, int right) {
    Pair {
        int x;
        left += (left = 5);
        int y = left > 0 ? (x = 1) : (x = 2);
        show(x + y);
    }
}

class Grid {
    static int find(int n, int m) {
        int hit = 0;
        rows:
        while (n > 0) {
            while (m > 0) {
                if (m == n) { hit = m; break rows; }
                m--;
            }
            n--;
        }
        return hit;
    }
}

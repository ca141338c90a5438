class Maker {
    Object make(int a, int b, int c, int hidden) {
        class Local { int get() { return b; } }
        Runnable first = () -> show(a);
        Object second = new Local();
        return new Thing(first, second) { void set(int c) { show(hidden); } int get() { return c; } int hidden; };
    }
}

class K {
    static void f() {
        int a = -7 % 2;
        int b = a < 0 ? 1 : 2;
        int c = ~a;
        return;
    }
}

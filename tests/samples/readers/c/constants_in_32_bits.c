void f(void) {
    int a = -7 / 2;
    int b = a < 0;
    int c = !b;
    int d = 2147483647 + 1;
    unsigned u = 1;
    int e = u - 2;
    return;
}

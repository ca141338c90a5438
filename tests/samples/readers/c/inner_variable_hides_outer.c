int f(int x) {
    int y = x;
    { int x = 2; y += x; }
    return x + y;
}

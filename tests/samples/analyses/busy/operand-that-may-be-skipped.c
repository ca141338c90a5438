int choose(int flag, int a, int b) {
    int picked = flag ? a * b : 0;
    return a - b;
}

void f(int *a, int *b, int i, int k) {
    int x = a[i] + 1;
    int y = (char) k * 2;
    b[i] = 0;
    return;
}

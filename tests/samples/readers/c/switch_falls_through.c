int grade(int k, int a, int b) {
    int r = 0;
    switch (k) {
    case 1: r = a;
    case 2: r += b; break;
    default: r = -1;
    }
    return r;
}
